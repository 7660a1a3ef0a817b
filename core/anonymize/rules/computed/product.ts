import { log } from '../../../base/elementary.ts';
import { finite, power } from '../../../formula/values.ts';
import { Covariances } from '../../../stats/covariances.ts';
import { selectForward } from '../../../stats/forward-selection.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { quantile, sortedKnown } from '../../../stats/sorted.ts';
import { keepRows, keepValues, spreadRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import { isMeasure, type Field } from '../../field.ts';
import { quantitiesOf, readerOf, roundingOf, type Quantity } from '../quantities.ts';
import { isNear, MOST_SLIPS, type ComputedKind, type Formula } from '../rule.ts';
import { agreement, isObeyed, referenceTo } from './calculator.ts';
import { scaled } from './terms.ts';

/** result = factor x the inputs, each to a whole power: pay, a percentage, a body mass index. */
export interface Product extends Formula {
  readonly kind: 'product';
  readonly powers: readonly number[];
  readonly factor: number;
}

const SAMPLE_ROWS = 200;
const FEWEST_ROWS = 20;
const MOST_INPUTS = 3;
/** The source may have worked from unrounded inputs, but no error may blur the result by more. */
const MOST_SLACK = 0.03;

export const product: ComputedKind<Product> = {
  *find(search) {
    const { fields, quantities, isOpen, progress } = search;
    const numbers = quantities.filter(({ field }) => field.kind !== 'date');
    const logsByRows = new Map<string, Logs>();
    const found = numbers.flatMap((result, done) => {
      progress(done / numbers.length);
      const rows = spreadRows(
        result.numbers.length,
        SAMPLE_ROWS,
        (row) => Math.abs(result.numbers[row]) > 0,
      );
      if (
        !isMeasure(result.field) ||
        rows.length < FEWEST_ROWS ||
        new Set(takeValues(result.numbers, rows)).size < FEWEST_ROWS / 2
      )
        return [];
      const logs = logsByRows.get(rows.join()) ?? logsIn(rows);
      logsByRows.set(rows.join(), logs);
      const others = numbers.filter(({ position }) => isNear(position, result.position));
      const rule = guessProduct(result, others, logs, fields);
      if (!rule || !isObeyed(rule, search)) return [];
      const exactly = agreement({ ...rule, tolerance: roundingOf(result) }, fields);
      const exact = keepRows(rows, (row) => exactly(row) === true).length / rows.length;
      return [
        { rule, merit: Math.round(50 * exact) - roundingOf(result) / (result.high - result.low) },
      ];
    });
    // Any column of a product can be solved for. The one that was worked out fits best, and most finely.
    const taken = new Set<string>();
    for (const { rule } of ranked(found.reverse(), ({ merit }) => merit)) {
      const members = [...rule.fields].sort().join();
      if (!taken.has(members) && isOpen(rule.fields)) yield rule;
      taken.add(members);
    }
  },

  describe({ powers, factor }, [result, ...inputs]) {
    const spelled = (sign: number): string[] =>
      inputs.flatMap((name, i) =>
        powers[i] * sign > 0 ? [Math.abs(powers[i]) === 2 ? `${name}²` : name] : [],
      );
    const above = [...(factor === 1 ? [] : ['a constant']), ...spelled(1)].join(' × ') || '1';
    return `${result} = ${[above, ...spelled(-1)].join(' ÷ ')}`;
  },
};

interface Logs {
  readonly rows: Int32Array;
  readonly covariances: Covariances;
  /** Null where some of the rows are blank or zero. */
  of(quantity: Quantity): Float64Array | null;
}

function logsIn(rows: Int32Array): Logs {
  const known = new Map<Quantity, Float64Array | null>();
  const measure = ({ numbers }: Quantity): Float64Array | null => {
    const logs = takeValues(numbers, rows).map((value) => log(Math.abs(value)));
    const usable = keepValues(logs, Number.isFinite);
    return usable.length < (1 - MOST_SLIPS) * rows.length
      ? null
      : logs.map((value) => (Number.isFinite(value) ? value : usable[0]));
  };
  const of = (quantity: Quantity): Float64Array | null => {
    if (!known.has(quantity)) known.set(quantity, measure(quantity));
    return known.get(quantity) ?? null;
  };
  return { rows, covariances: new Covariances(), of };
}

/** A product is linear in logarithms, with the powers as its slopes. */
function guessProduct(
  result: Quantity,
  others: readonly Quantity[],
  logs: Logs,
  fields: readonly Field[],
): Product | null {
  const candidates = others.flatMap((quantity) => {
    const values = logs.of(quantity);
    return values ? [{ quantity, values, threshold: 20 }] : [];
  });
  const inputs = selectForward(
    candidates,
    logs.of(result) as Float64Array,
    logs.covariances,
    2 * MOST_INPUTS,
  )
    .map(({ candidate, coefficient }) => ({
      quantity: candidate.quantity,
      power: Math.round(coefficient),
    }))
    .filter(({ power }) => power !== 0)
    .sort((a, b) => a.quantity.position - b.quantity.position);
  if (
    inputs.length === 0 ||
    inputs.length > MOST_INPUTS ||
    inputs.some(({ power }) => Math.abs(power) > 2)
  )
    return null;
  const rule = productOf(
    [result.position, ...inputs.map(({ quantity }) => quantity.position)],
    inputs.map(({ power }) => power),
    fields,
  );
  const typical = (numbers: Float64Array): number =>
    quantile(sortedKnown(takeValues(numbers, logs.rows).map(Math.abs)), 0.5);
  const relative = sumOf(
    inputs.map(
      ({ quantity, power }) => (Math.abs(power) * roundingOf(quantity)) / typical(quantity.numbers),
    ),
  );
  const sorted = sortedKnown(takeValues(result.numbers, logs.rows));
  const slack = Math.min(
    2 * relative * typical(result.numbers),
    MOST_SLACK * (quantile(sorted, 0.75) - quantile(sorted, 0.25)),
  );
  return { ...rule, tolerance: roundingOf(result) + slack };
}

/** The product of these fields, with the shortest factor that fits the source as well as any. */
export function productOf(
  positions: readonly number[],
  powers: readonly number[],
  fields: readonly Field[],
): Product {
  const [read, ...inputs] = positions.map((position) => readerOf(fields[position]));
  const bare = (row: number): number =>
    finite(inputs.reduce((value, input, i) => value * power(input(row), powers[i]), 1));
  const rows = spreadRows(
    fields[0].values.length,
    SAMPLE_ROWS,
    (row) => Math.abs(bare(row) * read(row)) > 0,
  );
  const ratio = quantile(Float64Array.from(rows, (row) => read(row) / bare(row)).sort(), 0.5) || 1;
  const missOf = (factor: number): number =>
    quantile(
      Float64Array.from(rows, (row) => Math.abs(factor * bare(row) - read(row))).sort(),
      0.8,
    );
  const factors = [1, 2, 3, 4, 5].flatMap((digits) => [
    Number(ratio.toPrecision(digits)),
    1 / Number((1 / ratio).toPrecision(digits)),
  ]);
  const factor =
    factors.find(
      (candidate) => missOf(candidate) <= 1.1 * missOf(ratio) + 1e-12 * Math.abs(read(rows[0])),
    ) ?? Number(ratio.toPrecision(6));
  const [result] = quantitiesOf([fields[positions[0]]]);
  const tolerance = result ? roundingOf(result) : 0;
  const formula = formulaOf(
    positions.slice(1).map((at) => fields[at]),
    powers,
    factor,
  );
  return { kind: 'product', fields: positions, powers, factor, tolerance, formula };
}

function formulaOf(inputs: readonly Field[], powers: readonly number[], factor: number): string {
  const raised = (sign: number): string[] =>
    inputs.flatMap((input, i) =>
      powers[i] * sign > 0 ? referenceTo(input) + (Math.abs(powers[i]) === 2 ? '^2' : '') : [],
    );
  return scaled([raised(1).join('*') || '1', ...raised(-1)].join('/'), factor);
}
