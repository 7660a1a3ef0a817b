import { CancelledError, InputError, WorkerLostError } from '../../core/base/errors.ts';
import type { Failure } from '../protocol/bridge.ts';

/** A call that the page should never have made. The message holds none of its values. */
export class RefusedError extends Error {
  override readonly name = 'RefusedError';
}

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message };
  if (error instanceof RefusedError || error instanceof WorkerLostError)
    return { kind: 'internal', message: error.message };
  return {
    kind: 'internal',
    message: `The app ran into a fault of its own (${placeOf(error)}). Your source is unchanged.`,
  };
}

/**
 * The kind of error and the functions that it came from. Its own message is left out: it may quote
 * a cell, and the steward may paste this text into a public bug report.
 */
function placeOf(error: unknown): string {
  if (!(error instanceof Error)) return 'unknown';
  const stack = error.stack ?? '';
  const messageStart = stack.indexOf(`${error.message}\n`);
  const frames = messageStart < 0 ? '' : stack.slice(messageStart + error.message.length);
  const functions = [...frames.matchAll(/^ +at (?:async |new )?([\w.$]+) \(/gm)].slice(0, 3);
  return [error.name, ...functions.map((match) => match[1])].join(' in ');
}
