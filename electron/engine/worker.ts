import { parentPort, workerData } from 'node:worker_threads';
import { requestSchemas } from '../protocol/methods.ts';
import { CallRunner } from './call-runner.ts';
import { dispatcher } from './dispatcher.ts';
import { forbidConnections } from './forbid-connections.ts';
import { createHandlers } from './handlers.ts';

forbidConnections();

const runner = new CallRunner(dispatcher(requestSchemas, createHandlers()), workerData, (message) =>
  parentPort?.postMessage(message),
);

parentPort?.on('message', (message) => runner.receive(message));
parentPort?.postMessage({ type: 'ready' });
