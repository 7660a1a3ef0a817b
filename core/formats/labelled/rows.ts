import type { Progress } from '../../base/progress.ts';
import { BLANK_CODE } from '../../table/table.ts';
import type { StringVariable } from './variable.ts';

const CHUNK_BYTES = 1 << 19;

/** Writes one variable's cell of a row at `at`. The bytes there are `fill` to begin with. */
export type SlotWriter = (view: DataView, at: number, row: number, bytes: Buffer) => void;

export function stringWriter({ codes, texts }: StringVariable): SlotWriter {
  return (_, at, row, bytes) => {
    if (codes[row] !== BLANK_CODE) bytes.write(texts[codes[row]], at);
  };
}

/** Rows of equal size, as many to a chunk as fit. */
export function* rowChunks(
  slots: readonly { readonly size: number; readonly write: SlotWriter }[],
  rowCount: number,
  fill: number,
  progress: Progress,
): Generator<Buffer> {
  const rowBytes = slots.reduce((sum, { size }) => sum + size, 0);
  const step = Math.ceil(CHUNK_BYTES / rowBytes);
  for (let first = 0; first < rowCount; first += step) {
    progress(first / rowCount);
    const count = Math.min(step, rowCount - first);
    const bytes = Buffer.alloc(count * rowBytes, fill);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let offset = 0;
    for (const { size, write } of slots) {
      for (let i = 0; i < count; i++) write(view, i * rowBytes + offset, first + i, bytes);
      offset += size;
    }
    yield bytes;
  }
}
