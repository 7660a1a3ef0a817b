import { evaluatorOf } from '../../../formula/evaluate.ts';
import type { Expression } from '../../../formula/expression.ts';
import { parseFormula } from '../../../formula/parse.ts';
import { numberOf } from '../../../formula/values.ts';
import { quantile, sortedKnown } from '../../../stats/sorted.ts';
import { spreadRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import { roundingOf, type Quantity } from '../quantities.ts';
import { nearlyAlways, type ComputedKind, type Formula } from '../rule.ts';
import { isObeyed, referenceTo } from './calculator.ts';

/** A function of one other column, such as its logarithm. */
export interface Transform extends Formula {
  readonly kind: 'transform';
  readonly name: keyof typeof TRANSFORMS;
}

const TRANSFORMS = {
  'the logarithm of': (x) => `LN(${x})`,
  'the logarithm of one more than': (x) => `LN(${x} + 1)`,
  'the base-10 logarithm of': (x) => `LOG10(${x})`,
  'the base-10 logarithm of one more than': (x) => `LOG10(${x} + 1)`,
  'the base-2 logarithm of': (x) => `LOG(${x}, 2)`,
  'the inverse hyperbolic sine of': (x) => `LN(${x} + SQRT(${x}^2 + 1))`,
  'the square of': (x) => `${x}^2`,
  'the cube of': (x) => `${x}^3`,
  'the square root of': (x) => `SQRT(${x})`,
  'the reciprocal of': (x) => `1/${x}`,
} satisfies Record<string, (column: string) => string>;

const PROBE_ROWS = 300;
const PROBE_SLIPS = 0.15;
/** Fewer different results than this could fit by chance, and are a matter for bands and lookups. */
const FEWEST_RESULTS = 10;
/** A logarithm that was stored as a float has seven digits, whatever the file shows. */
const FLOAT_ERROR = 2e-7;

function probeOf(expression: Expression, inputs: Float64Array): Float64Array {
  const evaluate = evaluatorOf(expression, () => (i) => inputs[i]);
  return inputs.map((_, i) => numberOf(evaluate(i)));
}

/** The middle of the values. A result's overlaps that of its formula, which rules out most pairs at once. */
function bulkOf(values: Float64Array): [number, number] {
  const sorted = sortedKnown(values);
  return [quantile(sorted, 0.25), quantile(sorted, 0.75)];
}

const toleranceOf = (result: Quantity): number =>
  roundingOf(result) + FLOAT_ERROR * Math.max(-result.low, result.high);

export const transform: ComputedKind<Transform> = {
  *find(search) {
    const rows = spreadRows(search.fields[0].values.length, PROBE_ROWS);
    const numbers = search.quantities
      .filter(({ field }) => field.kind === 'number')
      .map((quantity) => ({ ...quantity, probe: takeValues(quantity.numbers, rows) }))
      .filter(({ probe }) => new Set(probe).size >= FEWEST_RESULTS)
      .map((quantity) => ({
        ...quantity,
        tolerance: toleranceOf(quantity),
        bulk: bulkOf(quantity.probe),
      }));
    const transforms = (Object.keys(TRANSFORMS) as Transform['name'][]).map((name) => ({
      name,
      expression: parseFormula(TRANSFORMS[name]('[x]'), ['x']),
    }));
    for (const [done, input] of numbers.entries()) {
      search.progress(done / numbers.length);
      for (const { name, expression } of transforms) {
        const expected = probeOf(expression, input.probe);
        const [low, high] = bulkOf(expected);
        for (const { position, probe, tolerance, bulk } of numbers) {
          if (!(low <= bulk[1] + tolerance && high >= bulk[0] - tolerance)) continue;
          const fits = (i: number): boolean | null =>
            Number.isNaN(expected[i] + probe[i])
              ? null
              : Math.abs(expected[i] - probe[i]) <= tolerance;
          if (!nearlyAlways(rows.length, fits, PROBE_SLIPS)) continue;
          const formula = TRANSFORMS[name](referenceTo(input.field));
          const rule: Transform = {
            kind: 'transform',
            fields: [position, input.position],
            name,
            formula,
            tolerance,
          };
          if (search.isOpen(rule.fields) && isObeyed(rule, search)) yield rule;
        }
      }
    }
  },

  describe: ({ name }, [result, input]) => `${result} = ${name} ${input}`,
};
