import { partOf } from '../../../base/progress.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { Regressions, remaindersOf, type LinearFit } from '../../../stats/regressions.ts';
import { quantile } from '../../../stats/sorted.ts';
import { takeValues } from '../../../table/take.ts';
import { listed } from '../../../wording/text.ts';
import { isMeasure } from '../../field.ts';
import { roundingOf, type Quantity } from '../quantities.ts';
import { MOST_SLIPS, type ComputedKind, type Formula, type Search } from '../rule.ts';
import { isObeyed, referenceTo } from './calculator.ts';
import { sum, varies, widest, withFormula, type Sum } from './sum.ts';

/** The mean of some items, of which some may be reversed. It passes over blanks. */
export interface Mean extends Formula {
  readonly kind: 'mean';
  readonly isReversed: readonly boolean[];
}

/** Its parts may have been rounded apart from it, but that may blur a total by no more than this share of its spread. */
const MOST_SLACK = 0.03;
/** A constant with more digits is fitted to these rows, and no one's choice. */
const MOST_DIGITS = 4;
/** An input with less than this share of the usual weight is no item. */
const LEAST_WEIGHT = 0.4;

/**
 * Means, then exact sums, and then sums that are rounded or whose parts lie far away. Means come
 * first, since the search for exact sums would solve one for an item.
 */
export const score: ComputedKind<Sum | Mean> = {
  *find(search) {
    const { isOpen, progress } = search;
    const numbers = search.quantities.filter(({ field }) => field.template.type !== 'date');
    const regressions = new Regressions(numbers);
    const scoreOf = (
      result: Quantity,
      mayUse: (input: Quantity) => boolean,
    ): Scored | undefined => {
      const fit = regressions.fit(
        result,
        numbers.filter((each) => each !== result && mayUse(each)),
      );
      return fit && scoreFrom(result, fit, search);
    };
    const found = numbers.flatMap((result, done) => {
      progress(done / numbers.length / 2);
      return (isOpen([result.position]) && scoreOf(result, () => true)) || [];
    });
    // Any column of a sum can be solved for. The one that was worked out is mostly the last, and subtracts least.
    const best = ranked(found.reverse(), ({ merit }) => merit);
    function* stillOpen(kind: Scored['rule']['kind']): Generator<Sum | Mean> {
      for (const { result, rule } of best) {
        if (rule.kind !== kind || !isOpen([result.position])) continue;
        const mayUse = (input: Quantity): boolean => isOpen([result.position, input.position]);
        const own = isOpen(rule.fields) ? rule : scoreOf(result, mayUse)?.rule;
        if (own && isOpen(own.fields)) yield own;
      }
    }
    yield* stillOpen('mean');
    yield* sum.find({ ...search, progress: partOf(progress, 0.5, 1) });
    yield* stillOpen('sum');
  },

  describe: (rule, names, fields) =>
    rule.kind === 'sum' ? sum.describe(rule, names, fields) : describeMean(rule, names),
};

function describeMean({ isReversed }: Mean, [result, ...names]: readonly string[]): string {
  const items = names.map((name, i) => (isReversed[i] ? `${name} reversed` : name));
  return `${result} = the mean of ${listed(items, Infinity)}`;
}

type Fit = LinearFit<Quantity>;

interface Scored {
  readonly result: Quantity;
  readonly rule: Sum | Mean;
  readonly merit: number;
}

/** The simplest formula near the fit that the rows obey. */
function scoreFrom(result: Quantity, fit: Fit, search: Search): Scored | undefined {
  const leastRows = 4 * MOST_SLIPS * result.numbers.length;
  if (fit.inputs.length === 0 || !varies(result, false, leastRows)) return undefined;
  const items = asItems(fit);
  const withDigits = (digits: number): Fit => ({
    ...fit,
    weights: fit.weights.map((weight) => Number(weight.toPrecision(digits))),
  });
  const rules = [
    meanOf(result, items),
    ...[items, withDigits(1), withDigits(2), withDigits(3)].map((each) =>
      totalOf(result, each, search),
    ),
  ];
  const rule = rules.find((each) => each && isObeyed(each, search));
  if (!rule) return undefined;
  if (rule.kind === 'mean') return { result, rule, merit: 1 };
  const awkward = rule.weights.filter((weight) => weight < 0 || !Number.isInteger(weight));
  return { result, rule: widest(rule, search), merit: -awkward.length / rule.weights.length };
}

/** The fit with each input counted once, forwards or backwards. */
function asItems({ inputs, weights, rows }: Fit): Fit {
  const usual = quantile(Float64Array.from(weights, Math.abs).sort(), 0.75);
  const isItem = (_: unknown, i: number): boolean => Math.abs(weights[i]) > LEAST_WEIGHT * usual;
  return { inputs: inputs.filter(isItem), weights: weights.filter(isItem).map(Math.sign), rows };
}

const positionsOf = (result: Quantity, { inputs }: Fit): number[] =>
  [result, ...inputs].map(({ position }) => position);

const meanRemainder = (result: Quantity, fit: Fit): number =>
  sumOf(remaindersOf(result, fit)) / fit.rows.length;

function meanOf(result: Quantity, items: Fit): Mean | undefined {
  const { length } = items.inputs;
  const isReversed = items.weights.map((weight) => weight < 0);
  const reversed = isReversed.filter(Boolean).length;
  if (length < 2 || reversed === length) return undefined;
  const constant = meanRemainder(result, {
    ...items,
    weights: items.weights.map((w) => w / length),
  });
  // On a scale from 1 to 5, an item is reversed by taking it from 6.
  const ends = Math.round((constant * length) / reversed);
  const terms = items.inputs.map(
    ({ field }, i) => (isReversed[i] ? `${ends} - ` : '') + referenceTo(field),
  );
  const formula = `AVERAGE(${terms.join(', ')})`;
  return {
    kind: 'mean',
    fields: positionsOf(result, items),
    isReversed,
    formula,
    tolerance: roundingOf(result),
  };
}

function totalOf(result: Quantity, fit: Fit, { fields }: Search): Sum | undefined {
  const { inputs, weights, rows } = fit;
  if (inputs.length === 1 && ![result, ...inputs].some(({ field }) => isMeasure(field)))
    return undefined;
  const sorted = takeValues(result.numbers, rows).sort();
  const most = MOST_SLACK * (quantile(sorted, 0.9) - quantile(sorted, 0.1));
  const slack = sumOf(inputs.map((input, i) => Math.abs(weights[i]) * roundingOf(input)));
  // Coarse rounding would let a near miss pass for a sum, so there only whole weights count.
  const isCoarse = roundingOf(result) * inputs.length > most;
  if (isCoarse && !weights.every(Number.isInteger)) return undefined;
  const tolerance = roundingOf(result) + (slack <= most ? slack : 0);
  const offset = shortestNear(meanRemainder(result, fit), tolerance / 4 + 1e-9 * most);
  if (offset === undefined) return undefined;
  // An age is the difference of two years or one less, and not that difference less a half.
  const isWhole = [result, ...inputs].every(
    (each) => roundingOf(each) === 0 || roundingOf(each) >= 0.5,
  );
  if (isWhole && weights.every(Number.isInteger) && !Number.isInteger(offset)) return undefined;
  const total = { fields: positionsOf(result, fit), weights, offset, tolerance };
  return withFormula({ kind: 'sum', ...total, blankIsZero: false }, fields);
}

function shortestNear(value: number, within: number): number | undefined {
  const short = Array.from({ length: MOST_DIGITS }, (_, i) => Number(value.toPrecision(i + 1)));
  return [0, ...short].find((each) => Math.abs(each - value) <= within);
}
