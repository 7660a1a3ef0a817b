import { partOf, type Progress } from '../../base/progress.ts';
import { factsOf, numberFacts } from '../../recipe/detect/facts.ts';
import { grainOf } from '../../recipe/detect/grain.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { quantile } from '../../stats/sorted.ts';
import type { Column, NumericColumn, Table } from '../../table/table.ts';
import { isNumeric } from './columns.ts';
import { rowKinds, tally } from './row-kinds.ts';

/** A column is precise if fewer values than this would recur by chance in a fresh sample. */
const CHANCE_REPEATS = 0.05;

/**
 * Marks the rare kinds of row that chance does not repeat: an equal row in the source is the same
 * record again, and one in the release is a copy. Such a row has a very precise value, or either
 * half of the columns at `positions` is enough to tell it from every other kind.
 */
export function distinctiveKinds(
  table: Table,
  positions: readonly number[],
  kinds: Int32Array,
  rowsOfKind: Int32Array,
  progress: Progress,
): Uint8Array {
  const halves = halvesOf(table, positions);
  // Of two columns one may restate the other, and then equal rows are no more than equal values.
  const canHalve = positions.length >= (rowsOfKind.some((rows) => rows > 1) ? 3 : 2);
  const distinctive = new Uint8Array(rowsOfKind.length).fill(+canHalve);
  (canHalve ? halves : []).forEach((half, step) => {
    const part = partOf(progress, step / halves.length, (step + 1) / halves.length);
    const { count, ofTables } = rowKinds([table], half, part);
    const [halfKinds] = ofTables;
    const rowsOfHalf = tally(halfKinds, count);
    for (let row = 0; row < kinds.length; row++) {
      if (rowsOfHalf[halfKinds[row]] > rowsOfKind[kinds[row]]) distinctive[kinds[row]] = 0;
    }
  });
  for (const { values } of table.columns.filter(isPrecise)) {
    kinds.forEach((kind, row) => (distinctive[kind] |= +!Number.isNaN(values[row])));
  }
  return distinctive.map((mark, kind) => (rowsOfKind[kind] < MIN_SHARED ? mark : 0));
}

/**
 * Two ways to deal the columns into halves of about equal detail. Columns that restate each other
 * are equally detailed, and so neighbours: one of the ways keeps them in the same half.
 */
function halvesOf(table: Table, positions: readonly number[]): number[][] {
  const byDetail = ranked(positions, (position) => factsOf(table.columns[position]).distinct);
  const shifts = positions.length < 3 ? [1] : [0, 1];
  return shifts.flatMap((shift) =>
    [0, 1].map((side) => byDetail.filter((_, i) => ((i + shift) >> 1) % 2 === side)),
  );
}

function isPrecise(column: Column): column is NumericColumn {
  if (!isNumeric(column)) return false;
  const { sorted, filled, commonest } = numberFacts(column);
  const steps = (quantile(sorted, 0.9) - quantile(sorted, 0.1)) / grainOf(column);
  return commonest === 1 && filled ** 2 < steps * CHANCE_REPEATS;
}
