import { runningSums } from '../../stats/moments.ts';
import { quantile } from '../../stats/sorted.ts';
import type { NumberFacts } from './facts.ts';
import { ROW_NUMBER } from './identifier-words.ts';
import { IDENTIFIERS, type Identifier } from './identifiers.ts';
import { CLINICAL_OR_CODE, POSTCODE, QUANTITY, THINGS } from './meaning-words.ts';
import { isNamedId, isNearlyUnique, isVaried, namedLongNumber } from './named-identifier.ts';

const LEAST_ROWS = 20;
const MANY_ROWS = 300;
/** Above any age, so that a table sorted by age is not taken for one sorted by household. */
const LEAST_RUNS = 120;

const MOST_BLOCKS = 5;

export function numberIdentifier(phrase: string, facts: NumberFacts): Identifier | null {
  if (!facts.isWhole || POSTCODE.test(phrase)) return null;
  const named = hasManyDigits(facts) ? namedLongNumber(phrase) : null;
  // One interviewer's phone number is still someone's.
  if (!isVaried(facts)) return named === IDENTIFIERS.phone ? named : null;
  if (named) return named;
  if (isNamedId(phrase, facts, looksLikeSerials(facts))) return IDENTIFIERS.id;
  if (facts.min < 0 || QUANTITY.test(phrase) || holdsYears(facts)) return null;
  if (CLINICAL_OR_CODE.test(phrase) && THINGS.test(phrase)) return null;
  if (numbersRows(phrase, facts)) return IDENTIFIERS.rowNumber;
  if (numbersRuns(facts)) return IDENTIFIERS.serial;
  if (holdsLongNumbers(facts)) return IDENTIFIERS.longNumber;
  return holdsRecordNumbers(facts) ? IDENTIFIERS.recordNumber : null;
}

export function looksLikeSerials(facts: NumberFacts): boolean {
  return isDense(facts) || (hasOneWidth(facts) && digitsAt(facts, 0.5) >= 3);
}

/**
 * Long, all different, and spread evenly, at least within a few blocks of numbers. An amount thins
 * out towards its ends, and starts from far smaller values.
 */
function holdsRecordNumbers(facts: NumberFacts): boolean {
  if (facts.seen < LEAST_ROWS || digitsAt(facts, 0.05) < 5 || holdsUnixTimes(facts)) return false;
  if (looksRounded(facts) || !isUniformInBlocks(facts.sorted)) return false;
  // Among few rows an amount can look even too, so there it takes one width as well.
  return facts.seen >= MANY_ROWS
    ? digitsAt(facts, 0.5) >= 6 || hasOneWidth(facts)
    : hasOneWidth(facts) && digitsAt(facts, 0) >= 6;
}

/** Numbers drawn at random repeat now and then. Rounded amounts do so far more often. */
function looksRounded({ sorted, distinct, seen, min, max }: NumberFacts): boolean {
  const repeatsByChance = Math.min(0.1, seen / (max - min));
  return distinct < seen * (0.98 - repeatsByChance) || sorted.every((value) => value % 10 === 0);
}

/** A Kolmogorov-Smirnov test of uniformity, once a few long gaps between blocks are closed. */
function isUniformInBlocks(sorted: Float64Array): boolean {
  const n = sorted.length;
  const gaps = sorted.subarray(1).map((value, i) => value - sorted[i]);
  const medianGap = quantile(gaps.slice().sort(), 0.5);
  const longestInBlock = 40 * medianGap * Math.max(1, Math.log10(n) - 1);
  if (gaps.filter((gap) => gap > longestInBlock).length > MOST_BLOCKS) return false;

  const positions = runningSums(gaps.map((gap) => (gap > longestInBlock ? 0 : gap)));
  const distance = positions.reduce(
    (most, position, i) => Math.max(most, Math.abs(position / positions[n - 1] - i / (n - 1))),
    0,
  );
  return distance < Math.max(0.05, 1.9 / Math.sqrt(n));
}

/** Long, and of much the same length: "mobile subscriptions" run from thousands to millions. */
function hasManyDigits(facts: NumberFacts): boolean {
  const [short, long] = [digitsAt(facts, 0.2), digitsAt(facts, 0.9)];
  return short >= 9 || (short >= 6 && long === short);
}

/** Being all different, or sorted, is not enough: incomes can be both. */
function numbersRows(phrase: string, facts: NumberFacts): boolean {
  const { distinct, seen, filled, min, max, countsUp } = facts;
  if (distinct < seen || max - min + 1 < filled) return false;
  const isNamed = ROW_NUMBER.test(phrase);
  if (countsUp) return isNamed || filled >= (min <= 1 ? 5 : LEAST_ROWS);
  return filled >= LEAST_ROWS && (isNamed || (isDense(facts) && !facts.isAxis));
}

/** 1, 1, 2, 3, 3, 3 and so on: households or patients, with their rows together. */
function numbersRuns({ min, max, countsUp }: NumberFacts): boolean {
  return countsUp && min <= 1 && max >= LEAST_RUNS;
}

function holdsLongNumbers(facts: NumberFacts): boolean {
  if (facts.filled < LEAST_ROWS || !isNearlyUnique(facts) || holdsUnixTimes(facts)) return false;
  const [shortest, longest] = [digitsAt(facts, 0.02), digitsAt(facts, 0.98)];
  // Card numbers come in several lengths.
  return (shortest >= 9 && shortest === longest) || (shortest >= 13 && longest === 16);
}

/** At least a third of the numbers in its range are used: a sample of serials still passes. */
function isDense({ distinct, seen, filled, min, max }: NumberFacts): boolean {
  return (distinct / seen) * filled * 3 >= max - min + 1;
}

function hasOneWidth(facts: NumberFacts): boolean {
  return digitsAt(facts, 0) === digitsAt(facts, 1);
}

function holdsYears({ min, max }: NumberFacts): boolean {
  return min >= 1800 && max <= 2100;
}

function holdsUnixTimes({ min, max }: NumberFacts): boolean {
  return [1, 1000].some((perSecond) => min >= 9e8 * perSecond && max <= 2.1e9 * perSecond);
}

function digitsAt({ sorted }: NumberFacts, share: number): number {
  return Math.floor(Math.log10(Math.max(1, quantile(sorted, share)))) + 1;
}
