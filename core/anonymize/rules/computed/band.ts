import { log } from '../../../base/elementary.ts';
import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { sumOf } from '../../../stats/moments.ts';
import { spacingOf } from '../../../table/grid.ts';
import { roundestBetween } from '../../../table/precision.ts';
import { distinctValues, spreadRows } from '../../../table/rows.ts';
import { sortValues } from '../../../table/sort.ts';
import { takeCodes, takeValues } from '../../../table/take.ts';
import { isMeasure, type Field, type Measure } from '../../field.ts';
import { isConvincing, LOOKUP_SLIPS } from '../outcome-table.ts';
import { isNear, type ComputedKind, type Formula } from '../rule.ts';
import { inFormulaUnits, literalFor, referenceTo } from './calculator.ts';

/** A label or code for each range of a number: an age and its band. */
export interface Band extends Formula {
  readonly kind: 'band';
}

interface Run {
  readonly first: number;
  last: number;
  readonly outcome: number;
  rows: number;
}

const SAMPLE_ROWS = 1000;

export const band: ComputedKind<Band> = {
  *find({ fields, quantities, isOpen, strays, progress }) {
    const results = [...fields.keys()].filter((to) => repeatsItself(fields[to].values));
    for (const [done, { position: from, field, numbers }] of quantities.entries()) {
      progress(done / quantities.length);
      const near = results.filter((to) => isNear(from, to));
      if (!isMeasure(field) || near.length === 0) continue;
      const sample = spreadRows(numbers.length, SAMPLE_ROWS, (row) => !Number.isNaN(numbers[row]));
      const probe = takeCodes(sample, sortValues(takeValues(numbers, sample)).order);
      for (const to of near) {
        const { values } = fields[to];
        const probed = runsOf(numbers, values, probe)?.runs ?? [];
        if (probed.length < 2 || !isOpen([to, from])) continue;
        const found = runsOf(numbers, values, sortValues(numbers).order);
        if (!found || areClusters(found.runs, field)) continue;
        const { runs, slips } = found;
        const boundaryCost = 1 + log(sumOf(runs.map(({ rows }) => rows)) / runs.length);
        if (isConvincing(runs, slips - strays, boundaryCost, fields.length))
          yield bandOf([to, from], runs, fields);
      }
    }
  },

  describe: (_, [to, from]) => `${from} determines ${to}`,
};

/** The runs of one outcome along rising keys. A run of a few rows is a slip, and no band that anyone drew. */
function runsOf(
  keys: Float64Array,
  outcomes: Float64Array,
  order: Int32Array,
): { runs: Run[]; slips: number } | null {
  const runs: Run[] = [];
  let [slips, seen] = [0, 0];
  let open: Run | undefined;
  for (let i = 0; i < order.length; i++) {
    const [key, outcome] = [keys[order[i]], outcomes[order[i]]];
    if (Number.isNaN(outcome)) continue;
    if (open?.outcome !== outcome) {
      if (open && open !== runs.at(-1)) slips += open.rows;
      if (slips > 30 + 3 * LOOKUP_SLIPS * seen) return null;
      const before = runs.at(-1);
      open = before?.outcome === outcome ? before : { first: key, last: key, outcome, rows: 0 };
    }
    seen++;
    open.last = key;
    if (++open.rows !== MIN_SHARED) continue;
    // Bands that share a key overlap.
    if (runs.at(-1)?.last === open.first) return null;
    runs.push(open);
  }
  return { runs, slips: slips + (open && open !== runs.at(-1) ? open.rows : 0) };
}

/** A band has several rows, so a column of mostly different values holds none. */
function repeatsItself(values: Float64Array): boolean {
  const rows = spreadRows(values.length, SAMPLE_ROWS, (row) => !Number.isNaN(values[row]));
  return 2 * distinctValues(takeValues(values, rows)).size <= rows.length;
}

/** Places that lie far apart are no bands of a coordinate: the number follows the label. */
function areClusters(runs: readonly Run[], { grid }: Measure): boolean {
  const covered = sumOf(runs.map(({ first, last }) => last - first));
  if (!(covered > 0 && 2 * covered < runs[runs.length - 1].last - runs[0].first)) return false;
  // Whole numbers leave a step between one band and the next.
  return runs.slice(1).some(({ first }, i) => !(first - runs[i].last < 1.5 * spacingOf(grid)));
}

function bandOf(positions: number[], runs: readonly Run[], fields: readonly Field[]): Band {
  const [result, input] = positions.map((position) => fields[position]);
  const cases = runs.map(({ last, outcome }, i) => {
    const next = runs.at(i + 1)?.first;
    const end =
      next !== undefined &&
      roundestBetween(inFormulaUnits(input, last), inFormulaUnits(input, next));
    return `${end === false ? 'TRUE' : `${referenceTo(input)}<${end}`}, ${literalFor(result, outcome)}`;
  });
  return { kind: 'band', fields: positions, tolerance: 0, formula: `IFS(${cases.join(', ')})` };
}
