/** A mistake that the user can mend. The message names the cause and then the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** A worker thread died with a part of the work unfinished. */
export class WorkerLostError extends Error {
  override readonly name = 'WorkerLostError';

  constructor() {
    super(
      'A worker thread ended before its work was done, most likely for lack of memory. No file was changed. Close other programs, or drop some columns, and try again.',
    );
  }
}

/** Thrown out of a `Progress` callback to end a long call early. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}
