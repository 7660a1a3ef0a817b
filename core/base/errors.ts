/** A mistake that the user can mend. The message names the cause and then the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Thrown out of a `Progress` callback to end a long call early. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}
