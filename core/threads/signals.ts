import type { MessagePort } from 'node:worker_threads';

/**
 * The caller computes or waits without returning to its event loop, so it hears of the workers
 * through shared memory. Entry 0 counts news, and entry t turns 1 when thread t is gone.
 */
export type Signals = Int32Array;

export const NEWS = 0;

export function announce(signals: Signals): void {
  Atomics.add(signals, NEWS, 1);
  Atomics.notify(signals, NEWS);
}

export interface WorkerStart {
  readonly thread: number;
  /** Jobs arrive on it, and replies leave by it. */
  readonly port: MessagePort;
  readonly signals: Signals;
}

export interface SupervisorStart {
  readonly script: string;
  readonly workers: readonly WorkerStart[];
}
