import { textFacts } from '../../recipe/detect/facts.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import type { Estimate } from '../../stats/estimate.ts';
import { average, ranked } from '../../stats/lists.ts';
import { BLANK_CODE, type Column } from '../../table/table.ts';
import type { Chart } from '../../wording/chart.ts';
import { decimal, percent } from '../../wording/numbers.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import type { Blur } from '../evidence/blur.ts';
import { intervalRow } from '../interval-chart.ts';
import {
  completeRows,
  indicatorOf,
  isNumeric,
  selectColumns,
  type Pair,
} from '../measures/columns.ts';
import { fitRegression, overlapOf } from '../measures/least-squares.ts';
import { exactRelations } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames, samplingNote } from '../wording.ts';

const MOST_LABELS = 5;
const MOST_CHARTED = 8;
/** The mean overlap of the intervals from two independent samples of one size. */
const FRESH_OVERLAP = 0.71;

/** A number, or whether a row has a label, in the source and in the release. */
interface Term {
  readonly name: string;
  readonly values: readonly Float64Array[];
}

interface Coefficient {
  readonly name: string;
  readonly before: Estimate;
  readonly after: Estimate;
  /** The gap between the two intervals; zero where they meet. */
  readonly apart: number;
  readonly overlap: number;
  readonly shift: number;
}

export const regression: Check = {
  id: 'regression',
  title: 'Regression',
  question: 'Would an analyst’s regression give the same answer?',
  trouble: 'a regression gives a different answer',
  method:
    'Least squares on the complete rows of each table, with coefficients in standard deviations and robust (HC3) 95% intervals. A category enters as indicators of up to five common labels against the rest; as the outcome, it is the indicator of its second commonest label. The overlap of the intervals is that of Karr and others: 100% where they are equal. The source’s coefficients are blurred, by a third of a standard error.',

  run({ sample, options, provenance, blur }) {
    if (!options.regression)
      return {
        skipped:
          'No regression was chosen, and the default needs a numeric column and one other that vary.',
        isNeedless: true,
      };
    const [outcome] = termsOf(sample, options.regression.outcome);
    const terms = options.regression.predictors.flatMap((name) => termsOf(sample, name));
    const [before, after] = [0, 1].map((side) =>
      outcome && terms.length > 0
        ? fitRegression(
            outcome.values[side],
            terms.map(({ values }) => values[side]),
          )
        : undefined,
    );
    if (!before || !after) {
      return {
        skipped: `The regression of ${quoted(options.regression.outcome)} on ${columnNames(options.regression.predictors)} cannot be fitted: complete rows are too few, or a column is constant or follows from the others. Choose other columns.`,
      };
    }
    const rows = completeRows([outcome, ...terms].map(({ values }) => values[0])).length;
    const coefficients = terms.map(({ name }, j) =>
      compare(name, blurred(before[j], after[j], blur, rows), after[j]),
    );
    const byChange = ranked(coefficients, ({ apart, overlap }) => apart - overlap);
    const [moved] = byChange;
    const status = judge(moved.apart, LIMITS.coefficientShift);
    const overlap = average(coefficients.map((term) => term.overlap));
    const model = `In a regression of ${quoted(outcome.name)} on ${counted(terms.length, 'term')}`;
    return {
      status,
      summary:
        status === 'pass'
          ? `${model}, the intervals before and after overlap by ${percent(overlap)} on average. A fresh sample would give about ${percent(FRESH_OVERLAP)}.`
          : `${model}, the coefficient of ${quoted(moved.name)} moves from ${decimal(moved.before.value)} to ${decimal(moved.after.value)}, which is more than chance.`,
      figures: [
        {
          label: 'Largest gap between a coefficient’s two intervals',
          unit: 'number',
          value: moved.apart,
          reference: 0,
        },
        {
          label: 'Mean overlap of the intervals',
          unit: 'share',
          value: overlap,
          reference: FRESH_OVERLAP,
        },
      ],
      charts: chartsOf(outcome, byChange),
      remedy: exactRelations(provenance),
      ...samplingNote(
        sample.note,
        terms.length > MOST_CHARTED &&
          `The chart shows the ${MOST_CHARTED} terms that changed most.`,
      ),
      loss: 2 * average(coefficients.map(({ shift }) => shift)),
    };
  },
};

/** Unless the release has the source's own coefficient. The interval's width gets two digits. */
function blurred(before: Estimate, after: Estimate, blur: Blur, rows: number): Estimate {
  if (Math.abs(before.value - after.value) < 1e-6) return after;
  const value = blur.statistic(before.value, rows);
  const reach = Number(((before.interval[1] - before.interval[0]) / 2).toPrecision(2));
  return { value, interval: [value - reach, value + reach] };
}

function compare(name: string, before: Estimate, after: Estimate): Coefficient {
  const [a, b] = [before.interval, after.interval];
  const apart = Math.max(0, a[0] - b[1], b[0] - a[1]);
  const shift = Math.abs(before.value - after.value);
  return { name, before, after, apart, overlap: overlapOf(before, after), shift };
}

function termsOf({ original, release }: Pair, name: string): Term[] {
  const columns: Column[] = [original, release].map(
    (table) => selectColumns(table, [name]).columns[0],
  );
  if (columns.every(isNumeric)) return [{ name, values: columns.map(({ values }) => values) }];
  const texts = columns.flatMap((column) => (isNumeric(column) ? [] : [column]));
  const [real, released] = texts.map((column) => textFacts(column).counts);
  const common = [...real.keys()].filter((code) => real[code] >= MIN_SHARED && released[code] > 0);
  return ranked(common, (code) => real[code])
    .slice(1, MOST_LABELS + 1)
    .map((code) => ({
      name: `${name}: ${texts[0].labels[code]}`,
      values: texts.map(({ codes }) =>
        indicatorOf(codes, code).map((mark, row) => (codes[row] === BLANK_CODE ? NaN : mark)),
      ),
    }));
}

function chartsOf(outcome: Term, byChange: readonly Coefficient[]): Chart[] {
  return [
    {
      kind: 'intervals',
      title: `Regression of ${outcome.name}`,
      xLabel: 'Coefficient, in standard deviations',
      unit: 'number',
      rows: byChange
        .slice(0, MOST_CHARTED)
        .flatMap((term) => [
          intervalRow(`${term.name} (source)`, term.before, 'source'),
          intervalRow(`${term.name} (release)`, term.after),
        ]),
      marks: [{ label: 'No effect', value: 0 }],
    },
  ];
}
