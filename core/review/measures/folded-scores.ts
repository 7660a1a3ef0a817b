import { partOf, type Progress } from '../../base/progress.ts';
import { smoothRankScale } from '../../distance/scales.ts';
import { numberFacts, textFacts } from '../../recipe/detect/facts.ts';
import { decompose, scoresOf } from '../../spectral/decompose.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import type { Column, Table } from '../../table/table.ts';
import { indicatorOf, isNumeric, varies, type Pair } from './columns.ts';

/** Enough to set every row apart; the later components are the least stable. */
const MOST_COMPONENTS = 10;
const MOST_LABELS = 12;

/** What the attacker supposes went into the decomposition: as in paper, moments or realistic mode. */
export type Encoding = 'unscaled' | 'standardised' | 'normal scores';

/**
 * Both tables as the absolute values of their rows' scores on the source's leading components.
 * J changes nothing but the signs of those scores, so here a J release is a copy of its source.
 */
export function foldedScores(
  { original, release }: Pair,
  encoding: Encoding,
  progress: Progress,
): Table[] {
  const encoders = original.columns.map((column) => encoderOf(column, encoding));
  const encode = ({ columns }: Table, done: number): Float64Array[] =>
    columns.flatMap((column, position) => {
      progress(done);
      return encoders[position](column);
    });
  const real = encode(original, 0);
  const decomposition = decompose(real, {
    standardise: encoding !== 'unscaled',
    progress: partOf(progress, 0, 0.6),
  });
  const leading = { ...decomposition, weights: decomposition.weights.slice(0, MOST_COMPONENTS) };
  return [original, release].map((table, side) => ({
    rowCount: table.rowCount,
    columns: scoresOf(
      side === 0 ? real : encode(release, 0.8),
      leading,
      partOf(progress, 0.6 + side / 5, 0.8 + side / 5),
    ).map((scores, k): Column => {
      for (let row = 0; row < scores.length; row++) scores[row] = Math.abs(scores[row]);
      return { type: 'number', name: String(k), values: scores, format: {} };
    }),
  }));
}

function encoderOf(model: Column, encoding: Encoding): (column: Column) => Float64Array[] {
  if (!varies(model)) return () => [];
  if (!isNumeric(model)) {
    const held = [...textFacts(model).counts.entries()].filter(([, rows]) => rows > 0);
    const codes = held.length > MOST_LABELS ? [] : held.map(([code]) => code);
    return (column) =>
      isNumeric(column) ? [] : codes.map((code) => indicatorOf(column.codes, code));
  }
  const rank =
    encoding === 'normal scores' ? smoothRankScale(numberFacts(model).sorted) : undefined;
  const hasBlanks = model.values.includes(NaN);
  const centre = rank ? 0 : meanAndSpread(model.values).mean;
  return (column) => {
    if (!isNumeric(column)) return [];
    if (!rank && !hasBlanks && !column.values.includes(NaN)) return [column.values];
    const score = (value: number): number => (rank ? normalQuantile(rank(value) + 0.5) : value);
    const scores = column.values.map((value) => (Number.isNaN(value) ? centre : score(value)));
    return hasBlanks ? [scores, column.values.map((value) => +Number.isNaN(value))] : [scores];
  };
}
