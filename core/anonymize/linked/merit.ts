import { rankScale } from '../../distance/scales.ts';
import { clamp } from '../../stats/clamp.ts';
import { dot, meanAndSpread } from '../../stats/moments.ts';
import { oneWayEffects } from '../../stats/one-way.ts';
import type { Column, Table, TextColumn } from '../../table/table.ts';
import { takeCodes, takeColumn } from '../../table/take.ts';
import { noisyCount, type Setting } from '../noise.ts';

const PROBED_PEOPLE = 2000;
/** In standard deviations. Two such scores multiply to about what one person can add to a merit. */
const MOST_SCORE = 2;

/** A column in the probed rows. */
interface Probe {
  readonly column: Column;
  readonly scores: Float64Array;
}

/** One row each of some people in the secret sample, so that nobody's many rows count for more. */
function probedRows(owners: Int32Array, isSampled: Uint8Array, { random }: Setting): Int32Array {
  const rowOf = new Map<number, number>();
  for (const row of random.permutation(owners.length)) {
    if (rowOf.size === PROBED_PEOPLE) break;
    if (isSampled[owners[row]] === 1 && !rowOf.has(owners[row])) rowOf.set(owners[row], row);
  }
  return Int32Array.from(rowOf.values());
}

/** 1 for the label that is commonest by noisy counts, and 0 for the others. */
function commonestIndicator({ codes, labels }: TextColumn, setting: Setting): Float64Array {
  const counts = new Float64Array(labels.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  const noisy = counts.map((count) => noisyCount(count, setting));
  const commonest = noisy.indexOf(noisy.reduce((a, b) => Math.max(a, b), 0));
  return Float64Array.from(codes, (code) => (code >= 0 ? Number(code === commonest) : NaN));
}

/** Standardised and clipped ranks, so that no value counts for much. A blank scores zero. */
function probeOf(column: Column, setting: Setting): Probe {
  const values = column.type === 'text' ? commonestIndicator(column, setting) : column.values;
  const rankOf = rankScale(values);
  const ranks = values.map((value) => (Number.isNaN(value) ? NaN : rankOf(value)));
  const { mean, spread } = meanAndSpread(ranks);
  const scores = ranks.map((rank) => clamp((rank - mean) / spread || 0, -MOST_SCORE, MOST_SCORE));
  return { column, scores };
}

/** The sum of squares between the labels, less what chance gives. */
function explainedByLabels({ codes, labels }: TextColumn, scores: Float64Array): number {
  const { counts, standardised, variance } = oneWayEffects(codes, labels.length, scores);
  const freedom = counts.filter((count) => count > 0).length - 1;
  return variance * (dot(standardised, standardised) - freedom);
}

/** About n·r². It is not divided by the variances, which in a sparse column can be one person's. */
function explainedSquares(a: Probe, b: Probe): number {
  if (a.column.type === 'text') return explainedByLabels(a.column, b.scores);
  if (b.column.type === 'text') return explainedByLabels(b.column, a.scores);
  const products = dot(a.scores, b.scores);
  return (products * products) / a.scores.length;
}

/**
 * How much each of the people's columns says of a linked table. The release shows which columns it
 * was drawn to suit, so one person's part in a merit is bounded, and noise covers it.
 */
export function noisyMerits(
  ofPeople: readonly Column[],
  { table, owners }: { table: Table; owners: Int32Array },
  isSampled: Uint8Array,
  setting: Setting,
): number[] {
  const rows = probedRows(owners, isSampled, setting);
  const people = takeCodes(owners, rows);
  const own = table.columns.map((column) => probeOf(takeColumn(column, rows), setting));
  const noise = setting.parameters.countNoise * MOST_SCORE * MOST_SCORE;
  return ofPeople.map((column) => {
    const probe = probeOf(takeColumn(column, people), setting);
    const strongest = Math.max(0, ...own.map((other) => explainedSquares(probe, other) || 0));
    return strongest + noise * setting.random.normal();
  });
}
