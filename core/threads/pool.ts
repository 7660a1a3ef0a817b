import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { InputError, WorkerLostError } from '../base/errors.ts';
import type { Progress } from '../base/progress.ts';
import { CALLER, newJob, takeParts, type Job, type Reply } from './job.ts';
import { inSharedMemory, sharedArray } from './shared-memory.ts';
import { NEWS, type Signals, type SupervisorStart } from './signals.ts';
import type { Task } from './task.ts';

/** The paths of the built files that the threads run. The worker's calls `serveTasks`. */
export interface ThreadScripts {
  readonly supervisor: string;
  readonly worker: string;
}

/** How long the caller waits between reports of progress, at each of which it can be cancelled. */
const WAIT_MS = 50;

/**
 * Workers beside the calling thread, which works too. A job blocks its caller, so that synchronous
 * functions stay so. A worker that is slow to start, or never does, just takes no part.
 */
export class Pool {
  private readonly ports: MessagePort[];
  private readonly signals: Signals;
  private readonly supervisor: Worker;
  private jobs = 0;

  constructor(threads: number, scripts: ThreadScripts) {
    const channels = Array.from({ length: threads - 1 }, () => new MessageChannel());
    const signals = (this.signals = sharedArray<Int32Array>(Int32Array, threads + 1));
    const start: SupervisorStart = {
      script: scripts.worker,
      workers: channels.map(({ port2 }, i) => ({ thread: CALLER + 1 + i, port: port2, signals })),
    };
    this.ports = channels.map(({ port1 }) => port1);
    this.supervisor = new Worker(scripts.supervisor, {
      workerData: start,
      transferList: channels.map(({ port2 }) => port2),
    }).on('error', () => {});
  }

  run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    parts: number,
    progress: Progress,
  ): Output[] {
    const job = newJob(++this.jobs, task.name, inSharedMemory(input), parts);
    const outputs = new Map<number, Output>();
    const report = (stage?: string): void =>
      progress(job.fractions.reduce((sum, fraction) => sum + fraction) / parts, stage);
    try {
      for (const port of this.ports.slice(0, parts - 1)) port.postMessage(job);
      let run: ReturnType<typeof task.prepare> | undefined;
      for (const part of takeParts(job, CALLER)) {
        report();
        run ??= task.prepare(input);
        const output = run(part, (fraction, stage) => {
          job.fractions[part] = fraction;
          report(stage);
        });
        outputs.set(part, output);
        job.fractions[part] = 1;
        this.collect(job, outputs);
      }
      while (outputs.size < parts) {
        const news = Atomics.load(this.signals, NEWS);
        this.collect(job, outputs);
        report();
        if (outputs.size < parts) Atomics.wait(this.signals, NEWS, news, WAIT_MS);
      }
      return Array.from({ length: parts }, (_, part) => outputs.get(part) as Output);
    } finally {
      Atomics.store(job.ended, 0, 1);
    }
  }

  /** Ends the workers, and with them their hold on any table. */
  close(): void {
    for (const port of this.ports) port.close();
    void this.supervisor.terminate();
  }

  private collect<Output>(job: Job, outputs: Map<number, Output>): void {
    // Read first: a worker may reply, and only then die.
    const gone = this.signals.slice();
    for (const port of this.ports) {
      for (let next; (next = receiveMessageOnPort(port));) {
        const reply = next.message as Reply;
        if (reply.job !== job.id) continue;
        if ('error' in reply)
          throw reply.isInputError ? new InputError((reply.error as Error).message) : reply.error;
        outputs.set(reply.part, reply.output as Output);
      }
    }
    if (job.owners.some((thread, part) => thread > CALLER && gone[thread] && !outputs.has(part)))
      throw new WorkerLostError();
  }
}
