import { average, ranked } from '../../stats/lists.ts';
import { quantile } from '../../stats/sorted.ts';
import { spreadRows } from '../../table/rows.ts';
import type { Column, NumberColumn } from '../../table/table.ts';
import { numberFacts } from './facts.ts';
import { anyOf, isCalled, phraseOfDescription, wholeName, wholeWords } from './words.ts';

const SURVEY_WEIGHT = wholeWords(
  anyOf(`(?:sampling|sample|survey|design|probability|calibrat*|raked|raking|stratifi*|grossing)_(?:weights?|wg?t)
    (?:expansion|grossing|weighting)_factor [pd]_weight pw anweight pspwght p?wgtp perwt hhwt asecwt
    wtfinl wtint wtmec wtss* totwgt fstuwt fexp factor_(?:de_)?expansion ponderador ponderation
    hochrechnungsfaktor gewichtungsfaktor`),
);
/** The Demographic and Health Surveys number their variables. */
const DHS_WEIGHT = /^[hm]?v005$/i;
/** It may be in kilograms, so the values decide. */
const PLAIN_WEIGHT = wholeName('weights? wg?t');
const QUALIFIED_WEIGHT = wholeName('(?:final|fnl|person|household|hh)_(?:weights?|wg?t)');
const ANY_WEIGHT = wholeWords(anyOf('wt* *wgt* *weight*'));
const REPLICATE = wholeWords(
  anyOf(`(?:rep|repl|replicate|replication|brr|jk|jackknife|boot|bootstrap|bs|fay)_(?:weights?|wg?tp?)
    (?:weight|wg?t)_(?:rep|replicate|brr|jk) repw bsw fstr`),
);

const FEWEST_NAMED_REPLICATES = 4;
const FEWEST_REPLICATES = 8;
const FEWEST_WEIGHTS = 20;
const MOST_FACTORS = 6;
const ROWS_LOOKED_AT = 2000;

interface Weights {
  readonly weight?: Column;
  readonly replicates: readonly Column[];
}

/** Of a survey or of a body. Either way it is an amount that strangers share, and no one's id. */
export function isAnyWeight(column: Column): boolean {
  return isCalled(ANY_WEIGHT, column) || isNamedSurveyWeight(column);
}

/** A survey's weight, and the replicates of it from which standard errors are estimated. */
export function findWeights(columns: readonly Column[]): Weights {
  const numbers = columns.filter((column) => column.type === 'number');
  const byValues = replicatesByValues(numbers);
  const replicates = new Set([...replicatesByName(numbers), ...byValues.replicates]);
  const possible = numbers.filter(
    (column) => !replicates.has(column) && numberFacts(column).min >= 0,
  );
  const varied = possible.filter((column) => numberFacts(column).distinct > 1);
  const weight =
    possible.find(({ declared }) => declared?.isWeight) ??
    varied.find((column) => column === byValues.weight) ??
    varied.find(isNamedSurveyWeight) ??
    varied.find((column) => isNoBodyWeight(column, replicates.size > 0));
  return { weight, replicates: [...replicates].filter((column) => column !== weight) };
}

function isNamedSurveyWeight(column: Column): boolean {
  return (
    isCalled(SURVEY_WEIGHT, column) ||
    DHS_WEIGHT.test(column.name) ||
    SURVEY_WEIGHT.test(phraseOfDescription(column.description ?? ''))
  );
}

/** Weights are scaled to a mean of one, or else are larger and more spread than those of bodies. */
function isNoBodyWeight(column: NumberColumn, hasReplicates: boolean): boolean {
  const isQualified = isCalled(QUALIFIED_WEIGHT, column);
  if (!isQualified && !isCalled(PLAIN_WEIGHT, column)) return false;
  const { sorted } = numberFacts(column);
  const [low, median, high] = [0.1, 0.5, 0.9].map((share) => quantile(sorted, share));
  const isScaled = Math.abs(average([...sorted]) - 1) < 0.02;
  return hasReplicates || isScaled || (isQualified && median > 500 && high > 2.5 * low);
}

/** Numbered series such as repwt1, repwt2 and so on, or PWGTP1 to PWGTP80 beside PWGTP. */
function replicatesByName(columns: readonly NumberColumn[]): NumberColumn[] {
  const series = new Map<string, NumberColumn[]>();
  for (const column of columns) {
    const stem = /^(.*\D)\d+$/.exec(column.name)?.[1];
    if (stem !== undefined) series.set(stem, [...(series.get(stem) ?? []), column]);
  }
  return [...series.values()].flatMap((members) => {
    const isNamed = isCalled(REPLICATE, members[0]) && members.length >= FEWEST_NAMED_REPLICATES;
    // A panel has a weight for each wave, but seldom so many waves.
    const isLong = isCalled(SURVEY_WEIGHT, members[0]) && members.length >= 2 * FEWEST_REPLICATES;
    return isNamed || isLong ? members : [];
  });
}

/** The weight is named as one, or stands just before its replicates. */
function replicatesByValues(columns: readonly NumberColumn[]): Weights {
  if (columns.length <= FEWEST_REPLICATES) return { replicates: [] };
  const rows = spreadRows(columns[0].values.length, ROWS_LOOKED_AT);
  for (const [at, weight] of columns.entries()) {
    if (numberFacts(weight).distinct < FEWEST_WEIGHTS) continue;
    const isReplicate = (column: NumberColumn): boolean => isReplicateOf(weight, column, rows);
    if (!isAnyWeight(weight) && !columns.slice(at + 1, at + 2).some(isReplicate)) continue;
    const replicates = columns.filter(isReplicate);
    if (replicates.length >= FEWEST_REPLICATES) return { weight, replicates };
  }
  return { replicates: [] };
}

/** It is the weight times a few distinct factors that average one, such as 0.5 and 1.5, or 0, 1 and 2. */
function isReplicateOf(weight: NumberColumn, column: NumberColumn, rows: Int32Array): boolean {
  const factors = Array.from(rows, (row) => column.values[row] / weight.values[row]).filter(
    Number.isFinite,
  );
  if (Math.abs(average(factors) - 1) > 0.25) return false;
  const counts = new Map<number, number>();
  for (const tenths of factors.map((factor) => Math.round(10 * factor)))
    counts.set(tenths, (counts.get(tenths) ?? 0) + 1);
  const commonest = ranked([...counts.values()], (count) => count).slice(0, MOST_FACTORS);
  const covered = commonest.reduce((sum, count) => sum + count, 0);
  // A measurement taken again is also about the same, but strays by degrees.
  const strays = factors.map((factor) => Math.abs(factor - 1)).filter((stray) => stray > 0.1);
  const jumps = strays.filter((stray) => stray > 0.25).length;
  return covered >= 0.95 * factors.length && jumps >= 2 && jumps > (2 / 3) * strays.length;
}
