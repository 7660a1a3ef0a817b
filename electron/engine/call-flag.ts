import type { Call, ToEngine } from '../protocol/engine-messages.ts';

/**
 * One call's state, in memory that the relay and the worker share. A message could not stop the
 * worker, since it reads none while core computes.
 */
export type CallFlag = Int32Array;

/** What the relay passes on: the main process's messages, with a flag added to each call. */
export type ToWorker =
  | Exclude<ToEngine, { type: 'call' }>
  | { readonly type: 'call'; readonly call: Call; readonly flag: CallFlag };

const WAITING = 0;
const RUNNING = 1;
const CANCELLED = 2;

export function newFlag(): CallFlag {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** False if the call was cancelled while it waited. */
export function tryToStart(flag: CallFlag): boolean {
  return Atomics.compareExchange(flag, 0, WAITING, RUNNING) === WAITING;
}

export function cancel(flag: CallFlag): { wasWaiting: boolean } {
  return { wasWaiting: Atomics.exchange(flag, 0, CANCELLED) === WAITING };
}

export function isCancelled(flag: CallFlag): boolean {
  return Atomics.load(flag, 0) === CANCELLED;
}
