import { InputError } from '../../base/errors.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { sharedArray } from '../../threads/shared-memory.ts';
import { hasOtherThreads } from '../../threads/threads.ts';
import { quoted } from '../../wording/text.ts';
import type { InputFile } from '../disk/input-file.ts';
import { Grid } from '../grid/grid.ts';
import { pastLimit } from '../limits.ts';
import type { Plan } from '../plan.ts';
import { leastRowCount } from './count-rows.ts';
import { asUtf8, settleEncoding } from './encoding.ts';
import { findSeparator, SEPARATORS } from './separator.ts';
import { splitInStretches } from './split-in-stretches.ts';
import { Tokenizer } from './tokenizer.ts';

/** A byte-order mark, and the line that tells Excel the separator. Excel shows neither. */
const PREAMBLE = /^\ufeff*(?:"?sep=([\t -~])"?[,;\t]*(?:\r\n?|\n))?/i;

const SURELY_ONE_CHUNK_BYTES = 100_000;
const ROOM_TO_SPARE = 1.2;
/** Threads take so much of a long file at a time, in stretches. A shorter one is read before they could start. */
const WINDOW_BYTES = 1 << 24;
const STRETCH_BYTES = 1 << 19;
/** Each stretch sets up every column anew, which a wide table must have rows enough to repay. */
const STRETCH_ROWS = 200;

function stretchBytesFor(headBytes: number, headRows: number): number {
  const rowBytes = Math.ceil(headBytes / Math.max(1, headRows));
  return Math.max(STRETCH_BYTES, STRETCH_ROWS * rowBytes);
}

/** Gathers chunks into one shared buffer, which lasts until the next is asked for. */
async function* windowsOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Uint8Array> {
  const window = sharedArray<Uint8Array>(Uint8Array, WINDOW_BYTES);
  let length = 0;
  for await (const chunk of chunks) {
    if (length + chunk.length > window.length) {
      yield window.subarray(0, length);
      length = 0;
    }
    window.set(chunk, length);
    length += chunk.length;
  }
  yield window.subarray(0, length);
}

function settleSeparator(found: () => string, plan: Plan): string {
  const value = plan.firm.separator ?? found();
  if (value > '~' || value === '"') {
    throw new InputError(
      `${quoted(value)} cannot be the separator. Choose a comma, semicolon or tab.`,
    );
  }
  const isListed = SEPARATORS.some((choice) => choice.value === value);
  const choices = isListed ? SEPARATORS : [...SEPARATORS, { value, label: value }];
  plan.guess({ option: 'separator', label: 'Separator', value, choices });
  return value;
}

export async function readText(
  file: InputFile,
  plan: Plan,
  progress: Progress,
): Promise<{ grid: Grid; separator: string }> {
  const encoding = await settleEncoding(file, plan, partOf(progress, 0, 0.05));
  const chunks = asUtf8(file.chunks(partOf(progress, 0.05, 1)), encoding);
  const head = String((await chunks.next()).value);
  const [preamble, declared] = PREAMBLE.exec(head) ?? [''];
  const sample = head.slice(preamble.length);
  const isWhole = file.size < SURELY_ONE_CHUNK_BYTES;
  const find = (): string => declared ?? findSeparator(sample, isWhole, plan.carried.separator);
  const separator = settleSeparator(find, plan);

  const grid = new Grid();
  const tokenizer = new Tokenizer(grid, separator, plan.isRelease);
  tokenizer.push(Buffer.from(sample));

  const likelyRows = (grid.rowCount * file.size) / head.length;
  if (likelyRows > 0 && !grid.canHold(likelyRows)) {
    // Counting lines is several times quicker than reading up to the limit.
    const again = asUtf8(file.chunks(partOf(progress, 0.05, 0.05)), encoding);
    if (!grid.canHold(await leastRowCount(again, separator))) throw pastLimit('cells');
  }
  grid.reserve(ROOM_TO_SPARE * likelyRows);

  if (file.size > WINDOW_BYTES && hasOtherThreads()) {
    const stretchBytes = stretchBytesFor(head.length, grid.rowCount);
    const how = { separator, isGuarded: plan.isRelease, stretchBytes };
    for await (const window of windowsOf(chunks))
      splitInStretches(window, { tokenizer, grid }, how);
  } else {
    for await (const chunk of chunks) tokenizer.push(chunk);
  }
  tokenizer.end();
  return { grid, separator };
}
