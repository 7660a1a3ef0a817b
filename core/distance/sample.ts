import type { RandomStream } from '../base/random.ts';
import type { Table } from '../table/table.ts';
import { takeRows } from '../table/take.ts';
import type { Points } from './points.ts';

/** At most `most` of the rows 0 to `count` - 1, drawn evenly, in rising order. */
export function sampleRows(count: number, most: number, random: RandomStream): Int32Array {
  const chosen = new Uint8Array(count).fill(count <= most ? 1 : 0);
  // Floyd's algorithm: one draw for each row that is chosen.
  for (let last = count <= most ? count : count - most; last < count; last++) {
    const row = random.below(last + 1);
    chosen[chosen[row] ? last : row] = 1;
  }
  const rows = new Int32Array(Math.min(count, most));
  for (let row = 0, taken = 0; row < count; row++) if (chosen[row]) rows[taken++] = row;
  return rows;
}

export function sampleTable(table: Table, most: number, random: RandomStream): Table {
  return table.rowCount <= most ? table : takeRows(table, sampleRows(table.rowCount, most, random));
}

export function takePoints(points: Points, rows: Int32Array): Points {
  const { width } = points;
  const data = new Float64Array(rows.length * width);
  rows.forEach((row, i) =>
    data.set(points.data.subarray(row * width, (row + 1) * width), i * width),
  );
  return { ...points, count: rows.length, data };
}

export function samplePoints(points: Points, most: number, random: RandomStream): Points {
  return points.count <= most ? points : takePoints(points, sampleRows(points.count, most, random));
}
