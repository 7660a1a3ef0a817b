import { workerData } from 'node:worker_threads';
import { InputError } from '../base/errors.ts';
import type { Progress } from '../base/progress.ts';
import { progressOfPart, takeParts, type Job, type Reply } from './job.ts';
import { announce, type WorkerStart } from './signals.ts';
import type { Task } from './task.ts';

/** The life of a worker: it takes parts of each job that arrives, and replies to each. */
export function serveTasks(tasks: readonly Task<never, unknown>[]): void {
  const { thread, port, signals } = workerData as WorkerStart;
  const reply = (message: Reply): void => port.postMessage(message);
  const prepare = ({ task: name, input }: Job): ((part: number, progress: Progress) => unknown) => {
    const task = tasks.find((each) => each.name === name);
    if (!task) throw new Error(`The workers do not know the task ${name}.`);
    return task.prepare(input as never);
  };
  port.on('message', (job: Job) => {
    let run: ReturnType<typeof prepare> | undefined;
    for (const part of takeParts(job, thread)) {
      try {
        run ??= prepare(job);
        reply({ job: job.id, part, output: run(part, progressOfPart(job, part)) });
      } catch (error) {
        reply({ job: job.id, part, error, isInputError: error instanceof InputError });
      }
      job.fractions[part] = 1;
      announce(signals);
    }
  });
}
