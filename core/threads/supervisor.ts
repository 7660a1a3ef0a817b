// A thread that only starts the workers and watches them. A worker that runs out of memory cannot
// say so itself, and only an idle event loop hears of its end.
import { Worker, workerData } from 'node:worker_threads';
import { announce, type SupervisorStart } from './signals.ts';

const { script, workers } = workerData as SupervisorStart;

for (const start of workers) {
  new Worker(script, { workerData: start, transferList: [start.port] })
    // The error may quote the source, so it is dropped.
    .on('error', () => {})
    .on('exit', () => {
      Atomics.store(start.signals, start.thread, 1);
      announce(start.signals);
    });
}
