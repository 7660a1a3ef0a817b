import type { MissingValues } from '../../table/declared.ts';
import { extentOf } from '../../table/extent.ts';
import { heldAmong } from '../labelled/amounts.ts';
import { recoded, type Entry } from '../labelled/coding.ts';
import { isDeclaredMissing, TAGS } from '../labelled/variable.ts';

/** Such as 0, 9, 88, 97, 900, 99.9 and -1 to -99: codebooks are full of them, and they tell of nobody. */
const CUSTOMARY = /^(-\d\d|-?(\d|(\d)\3+|9+\d|9+0+|9+\.9+))$/;
const LARGEST_BLOCK = 1e14;

const isCustomary = (code: number): boolean =>
  CUSTOMARY.test(String(code)) || Math.abs(code) === Number.MAX_VALUE;

const numbersOf = (codes: readonly unknown[]): number[] =>
  codes.filter((c) => typeof c === 'number');

/**
 * SPSS holds three values, or a range and one. The source's declaration stays as far as it takes in
 * no valid value, and spells none that was withheld.
 */
function declarationOf(
  codes: readonly number[],
  valid: readonly Float64Array[],
  source: MissingValues = { values: [] },
): MissingValues | undefined {
  const isClear = (low: number, high = low): boolean =>
    !valid.some((values) => values.some((value) => value >= low && value <= high));
  const isHarmless = (code: number): boolean => isCustomary(code) || codes.includes(code);
  const range =
    source.range?.every(isHarmless) && isClear(...source.range) ? source.range : undefined;
  const kept = numbersOf(source.values).filter((code) => isHarmless(code) && isClear(code));
  const sorted = [...codes].sort((a, b) => a - b);
  const last = sorted.length - 1;
  const ownRanges = [
    [0, last],
    [1, last],
    [0, last - 1],
  ].map(([i, j]) => [sorted[i], sorted[j]] as const);
  const candidates: MissingValues[] = [
    { values: kept, range },
    { values: [], range },
    { values: [] },
    ...ownRanges.map((ends) => ({ values: [], range: ends })),
  ];
  for (const candidate of candidates) {
    const values = [...candidate.values, ...sorted.filter((c) => !isDeclaredMissing(c, candidate))];
    const fits = candidate.range
      ? values.length <= 1 && isClear(...candidate.range)
      : values.length <= 3;
    if (fits) return { ...candidate, values };
  }
  return undefined;
}

/** Stata's `.a` becomes -901, and so on, or -9001 where values reach so low. Words come next. */
function withBlockCodes(
  entries: readonly Entry[],
  moves: (entry: Entry) => boolean,
  lowest: number,
): Entry[] | undefined {
  let block = 900;
  while (-block >= lowest || block / 9 <= entries.length + TAGS.length) block *= 10;
  if (block > LARGEST_BLOCK) return undefined;
  const tagOf = ({ code }: Entry): number => TAGS.indexOf(String(code)) + 1;
  let next = entries.reduce((most, entry) => Math.max(most, tagOf(entry)), 0);
  return entries.map((entry) =>
    moves(entry) ? recoded(entry, -block - (tagOf(entry) || ++next)) : entry,
  );
}

/** Gives each missing entry a number that no amount holds, and declares them. */
export function withUserMissing(
  entries: readonly Entry[],
  amounts: Float64Array | undefined,
  source?: MissingValues,
): { entries: readonly Entry[]; missing?: MissingValues } | undefined {
  if (entries.length === 0 && !source) return { entries };
  const codesOf = (some: readonly Entry[], isMissing: boolean): number[] =>
    numbersOf(some.map((entry) => Boolean(entry.isMissing) === isMissing && entry.code));
  const valid = [amounts ?? new Float64Array(0), Float64Array.from(codesOf(entries, false))];
  const clashing = heldAmong(amounts, codesOf(entries, true));
  const mustMove = ({ isMissing, code }: Entry): boolean =>
    Boolean(isMissing) && (typeof code !== 'number' || clashing.has(code));
  const inUse = [...valid, Float64Array.from(codesOf(entries, true))];
  const lowest = Math.min(...inUse.map((values) => extentOf(values).min));
  for (const moves of [mustMove, ({ isMissing }: Entry): boolean => Boolean(isMissing)]) {
    const coded = entries.some(moves) ? withBlockCodes(entries, moves, lowest) : entries;
    const missing = coded && declarationOf(codesOf(coded, true), valid, source);
    if (!missing) continue;
    return { entries: coded, ...((missing.values.length > 0 || missing.range) && { missing }) };
  }
  return undefined;
}
