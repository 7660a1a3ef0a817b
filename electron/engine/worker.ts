import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { defaultThreads, usingThreads } from '../../core/threads/threads.ts';
import { requestSchemas } from '../protocol/methods.ts';
import { CallRunner } from './call-runner.ts';
import { dispatcher, type Dispatch } from './dispatcher.ts';
import { forbidConnections } from './forbid-connections.ts';
import { createHandlers } from './handlers.ts';

forbidConnections();

const scripts = {
  supervisor: join(__dirname, 'supervisor.cjs'),
  worker: join(__dirname, 'task-worker.cjs'),
};
const dispatch = dispatcher(requestSchemas, createHandlers());
// Threads last for one call, so that none keeps a table that the steward has closed.
const onEveryCore: Dispatch = (call, context) =>
  usingThreads(defaultThreads(), scripts, () => dispatch(call, context));

const runner = new CallRunner(onEveryCore, workerData, (message) =>
  parentPort?.postMessage(message),
);

parentPort?.on('message', (message) => runner.receive(message));
parentPort?.postMessage({ type: 'ready' });
