import type { Progress } from '../../base/progress.ts';
import { BLANK_CODE } from '../../table/table.ts';
import { rowChunks, stringWriter, type SlotWriter } from '../labelled/rows.ts';
import type { Variable } from '../labelled/variable.ts';
import { BIAS, BYTECODE, ELEMENT, SPACES, SYSTEM_MISSING, WIDEST_SEGMENT } from './layout.ts';
import { dictionaryOf, placed, type Placed } from './write-dictionary.ts';

function writerOf({ variable, width }: Placed): SlotWriter {
  if (variable.type === 'numeric') {
    const { values } = variable;
    return (view, at, row) =>
      view.setFloat64(at, Number.isNaN(values[row]) ? SYSTEM_MISSING : values[row], true);
  }
  if (width <= WIDEST_SEGMENT) return stringWriter(variable);
  const { codes, texts } = variable;
  return (_, at, row, bytes) => {
    if (codes[row] === BLANK_CODE) return;
    const text = Buffer.from(texts[codes[row]]);
    for (let done = 0; done < text.length; done += WIDEST_SEGMENT, at += WIDEST_SEGMENT + 1) {
      text.copy(bytes, at, done, done + WIDEST_SEGMENT);
    }
  };
}

function bytecodeOf(view: DataView, at: number, isString: boolean): number {
  if (isString) {
    const isEmpty = view.getUint32(at) === SPACES && view.getUint32(at + 4) === SPACES;
    return isEmpty ? BYTECODE.spaces : BYTECODE.raw;
  }
  const value = view.getFloat64(at, true);
  if (value === SYSTEM_MISSING) return BYTECODE.missing;
  const isSmall = Number.isInteger(value) && value > -BIAS && value + BIAS < BYTECODE.end;
  return isSmall ? value + BIAS : BYTECODE.raw;
}

/** A group of codes that one chunk leaves unfinished is finished by the next. */
function* compressed(chunks: Iterable<Buffer>, isString: Uint8Array): Generator<Buffer> {
  let unfinished = Buffer.alloc(0);
  // Of the eight codes of the group that is being filled.
  let used = 0;
  for (const chunk of chunks) {
    // At worst, each element stays as it is and takes a code too.
    const room = ELEMENT + chunk.length + chunk.length / ELEMENT;
    const bytes = Buffer.concat([unfinished], unfinished.length + room);
    const from = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    const to = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [group, end] = [0, unfinished.length];
    for (let at = 0, element = 0; at < chunk.length; at += ELEMENT) {
      if (used === 0) [group, end] = [end, end + ELEMENT];
      const code = bytecodeOf(from, at, isString[element] === 1);
      bytes[group + used] = code;
      used = (used + 1) % ELEMENT;
      if (++element === isString.length) element = 0;
      if (code !== BYTECODE.raw) continue;
      to.setUint32(end, from.getUint32(at));
      to.setUint32(end + 4, from.getUint32(at + 4));
      end += ELEMENT;
    }
    const finished = used === 0 ? end : group;
    unfinished = bytes.subarray(finished, end);
    yield bytes.subarray(0, finished);
  }
  yield unfinished;
}

/** An SPSS system file in UTF-8, compressed as SPSS does by default. */
export function* savOf(
  variables: readonly Variable[],
  rowCount: number,
  progress: Progress,
): Generator<Buffer> {
  const all = placed(variables);
  yield dictionaryOf(all, rowCount);
  const slots = all.map((each) => ({ size: each.elements * ELEMENT, write: writerOf(each) }));
  const isString = Buffer.concat(
    all.map(({ elements, width }) => Buffer.alloc(elements, Math.sign(width))),
  );
  yield* compressed(rowChunks(slots, rowCount, 0x20, progress), isString);
}
