// The utility process's main thread. The tables and all work on them are in worker.ts.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Relay } from './relay.ts';

const dataFolder = process.argv[2];
const worker = new Worker(join(__dirname, 'worker.cjs'), { workerData: dataFolder });
const relay = new Relay(
  (message) => process.parentPort.postMessage(message),
  (message) => worker.postMessage(message),
);

process.parentPort.on('message', ({ data }) => relay.fromMain(data));
worker.on('message', (message) => relay.fromWorker(message));

// The main process sees the exit and starts a new engine. The error may quote the source, so it
// is dropped.
worker.on('error', () => process.exit(1));
worker.on('exit', () => process.exit(1));
