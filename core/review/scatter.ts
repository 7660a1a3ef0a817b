import type { Release } from '../anonymize/release.ts';
import { InputError } from '../base/errors.ts';
import { deriveKey, PUBLIC_KEY } from '../base/key.ts';
import { RandomStream } from '../base/random.ts';
import { sampleRows } from '../distance/sample.ts';
import type { Table } from '../table/table.ts';
import { quoted } from '../wording/text.ts';
import { completeRows } from './measures/columns.ts';

const MOST_POINTS = 1500;

export interface Scatter {
  /** Dates are milliseconds since 1970. */
  readonly source: readonly { readonly x: number; readonly y: number }[];
  readonly release: Scatter['source'];
  readonly sampled: boolean;
}

/** Two columns of numbers or dates, before and after. It shows real values: for the app alone. */
export function scatterPoints(release: Release, x: string, y: string): Scatter {
  const random = new RandomStream(deriveKey(PUBLIC_KEY, 'scatter'));
  const [before, after] = [release.original, release.table].map((table) => {
    const [xs, ys] = [valuesOf(table, x), valuesOf(table, y)];
    const rows = completeRows([xs, ys]);
    const chosen = sampleRows(rows.length, MOST_POINTS, random);
    const points = Array.from(chosen, (i) => ({ x: xs[rows[i]], y: ys[rows[i]] }));
    return { points, sampled: chosen.length < rows.length };
  });
  return { source: before.points, release: after.points, sampled: before.sampled || after.sampled };
}

function valuesOf(table: Table, name: string): Float64Array {
  const column = table.columns.find((candidate) => candidate.name === name);
  if (column && column.type !== 'text') return column.values;
  throw new InputError(
    `The release has no column of numbers or dates called ${quoted(name)}. Choose another column.`,
  );
}
