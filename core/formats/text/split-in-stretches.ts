import { InputError } from '../../base/errors.ts';
import type { Task } from '../../threads/task.ts';
import { runParts } from '../../threads/threads.ts';
import { Grid, type Stretch } from '../grid/grid.ts';
import { Tokenizer } from './tokenizer.ts';

const LF = 10;
const BYTES_A_CELL = 8;

interface Splitting {
  readonly separator: string;
  readonly isGuarded: boolean;
}

interface Cut extends Splitting {
  readonly bytes: Uint8Array;
  /** Part i lies between cut i and the next. Each follows a line feed. */
  readonly cuts: readonly number[];
}

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length);

/** Splits each part on the guess that it starts a row. It gives null unless it then ends one too. */
export const splitting: Task<Cut, { stretch: Stretch; rows: number } | null> = {
  name: 'splitting',
  prepare:
    ({ bytes, cuts, separator, isGuarded }) =>
    (part) => {
      const grid = new Grid();
      const tokenizer = new Tokenizer(grid, separator, isGuarded);
      try {
        tokenizer.push(bufferOf(bytes).subarray(cuts[part], cuts[part + 1]));
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
      const rows = tokenizer.wholeRows;
      return rows === null ? null : { stretch: grid.asStretch(), rows };
    },
};

/**
 * Does what `tokenizer.push` would, on every thread. A line feed may lie inside a quoted value, so
 * a stretch counts only where the text before it has just ended a row. Any other is split again.
 */
export function splitInStretches(
  bytes: Uint8Array,
  { tokenizer, grid }: { tokenizer: Tokenizer; grid: Grid },
  { stretchBytes, ...how }: Splitting & { readonly stretchBytes: number },
): void {
  const text = bufferOf(bytes);
  const cuts: number[] = [];
  for (let at = text.indexOf(LF); at >= 0; at = text.indexOf(LF, at + stretchBytes))
    cuts.push(at + 1);
  const last = text.lastIndexOf(LF) + 1;
  if (cuts.at(-1) !== last) cuts.push(last);
  const workload = { parts: cuts.length - 1, cells: bytes.length / BYTES_A_CELL };
  tokenizer.push(text.subarray(0, cuts[0]));
  runParts(splitting, { bytes, cuts, ...how }, workload).forEach((guess, part) => {
    const rowsBefore = tokenizer.wholeRows;
    if (!guess || rowsBefore === null)
      return tokenizer.push(text.subarray(cuts[part], cuts[part + 1]));
    grid.append(guess.stretch, rowsBefore);
    tokenizer.skipRows(guess.rows);
  });
  tokenizer.push(text.subarray(last));
}
