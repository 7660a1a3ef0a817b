import { threadId } from 'node:worker_threads';
import { InputError } from '../../core/base/errors.ts';

/** Each part waits until all have begun, so each is on a thread of its own. Workers then meet their fate. */
export const meeting = {
  name: 'meeting',
  prepare:
    ({ arrived, parts, caller, fate }) =>
    (part, progress) => {
      Atomics.add(arrived, 0, 1);
      while (Atomics.load(arrived, 0) < parts) Atomics.wait(arrived, 1, 0, 5);
      if (threadId === caller || !fate) return { part, threadId };
      if (fate === 'exits') process.exit(1);
      if (fate === 'refuses') throw new InputError('Mend the table.');
      if (fate === 'fails') throw new RangeError('A fault.');
      try {
        for (;;) progress(0.5);
      } finally {
        Atomics.store(arrived, 2, 1);
        Atomics.notify(arrived, 2);
      }
    },
};
