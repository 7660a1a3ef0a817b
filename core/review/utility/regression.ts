import type { Estimate } from '../../stats/estimate.ts';
import { average, ranked } from '../../stats/lists.ts';
import {
  fitModel,
  type Coefficient,
  type ModelName,
  type Unfitted,
} from '../../stats/models/fit-model.ts';
import { roundTo } from '../../table/precision.ts';
import type { Chart } from '../../wording/chart.ts';
import { decimal, percent } from '../../wording/numbers.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Check, Outcome } from '../check.ts';
import type { Blur } from '../evidence/blur.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { profilesOf } from '../evidence/profiles.ts';
import type { Regression } from '../finding.ts';
import { intervalRow } from '../interval-chart.ts';
import { chooseModel, type ChosenModel } from '../measures/analysis/choose-model.ts';
import {
  agrees,
  conclusionOf,
  overlapOf,
  type Compared,
} from '../measures/analysis/conclusions.ts';
import { modelData, repeatsSurvival } from '../measures/analysis/model-data.ts';
import { termsOf } from '../measures/analysis/terms.ts';
import { exactRelations, KEEP_RELATIONS } from '../remedies.ts';
import type { Skipped } from '../skipped.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames, samplingNote } from '../wording.ts';

const MOST_CHARTED = 8;
/** The mean overlap of the intervals from two independent samples of one size. */
const FRESH_OVERLAP = 0.71;

const MODEL_WORDS: Record<ModelName, { readonly name: string; readonly axis: string }> = {
  linear: { name: 'Linear', axis: 'Coefficient, in standard deviations' },
  logistic: { name: 'Logistic', axis: 'Log odds ratio for one standard deviation' },
  poisson: { name: 'Poisson', axis: 'Log rate ratio for one standard deviation' },
  cox: { name: 'Cox', axis: 'Log hazard ratio for one standard deviation' },
};

const CAUSES: Record<Unfitted, string> = {
  'too few rows': 'too few people have complete rows',
  'too few events': 'too few people have the outcome, or too few lack it',
  collinear: 'a column is constant or follows from the others',
  separated: 'the predictors settle the outcome for some rows, so an effect has no finite size',
};

interface Change extends Compared {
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
    'The released outcome decides the model: Cox (with Breslow’s ties) for a time with its event, logistic for a category or two values, Poisson for a count, and else linear. It is fitted to the complete rows of each table, by weight where there is one. Coefficients are for one standard deviation of each term, with robust 95% intervals, clustered by person where people have several rows. A category enters as indicators of up to five common labels against the rest; as the outcome, it is the indicator of its second commonest label. An effect is clear where its interval leaves out zero. The overlap of the intervals is that of Karr and others: 100% where they are equal. The source’s coefficients are blurred, by about a third of a standard error.',

  run(evidence) {
    const { regression: wanted } = evidence.options;
    if (!wanted)
      return {
        skipped:
          'No regression was chosen, and the default needs a numeric column and one other that vary.',
        isNeedless: true,
      };
    const { original, release } = evidence.unweighted;
    const isOneRowEach = repeatsSurvival({ original, release }, wanted);
    const pair = isOneRowEach
      ? { original: profilesOf(original), release: profilesOf(release) }
      : { original, release };
    const chosen = chooseModel(pair, wanted);
    if ('skipped' in chosen) return chosen;
    const terms = wanted.predictors.flatMap((name) => termsOf(pair, name));
    if (terms.length === 0) return unfitted(wanted, 'collinear');

    const data = modelData(pair, chosen, terms, evidence.weight);
    const [before, after] = data.map((side) => fitModel(chosen.model, side));
    if (typeof after === 'string') return unfitted(wanted, after);
    if (typeof before === 'string') return unfitted(wanted, before);
    const share =
      data[0].outcome.length / (isOneRowEach ? pair.original.rowCount : evidence.original.rowCount);
    const changes = terms.map(({ name }, j) =>
      compare(name, blurred(before[j], after[j], evidence, share), after[j]),
    );
    return {
      ...judged(chosen, changes),
      remedy: chosen.model === 'linear' ? exactRelations(evidence.provenance) : KEEP_RELATIONS,
      ...samplingNote(
        evidence.sample.note,
        isOneRowEach && 'Each person counts once, by their first row.',
        terms.length > MOST_CHARTED &&
          `The chart shows the ${MOST_CHARTED} terms that changed most.`,
      ),
    };
  },
};

function unfitted({ outcome, predictors }: Regression, cause: Unfitted): Skipped {
  return {
    skipped: `The regression of ${quoted(outcome)} on ${columnNames(predictors)} cannot be fitted: ${CAUSES[cause]}. Choose other columns.`,
  };
}

/**
 * Unless the release has the source's own coefficient. `share` is that of the source's rows in the
 * fit. The interval's width gets two digits.
 */
function blurred(
  before: Coefficient,
  after: Estimate,
  { blur, original, peopleCount }: Evidence & { readonly blur: Blur },
  share: number,
): Estimate {
  if (Math.abs(before.value - after.value) < 1e-6) return after;
  // The blur is sized for a correlation, whose standard error is one over the root of the people.
  const scale = Math.max(1, Math.round(before.standardError * Math.sqrt(share * peopleCount)));
  const value = roundTo(scale * blur.statistic(before.value / scale, share * original.rowCount), 6);
  const reach = Number(((before.interval[1] - before.interval[0]) / 2).toPrecision(2));
  return { value, interval: [value - reach, value + reach] };
}

function compare(name: string, before: Estimate, after: Estimate): Change {
  const [a, b] = [before.interval, after.interval];
  const apart = Math.max(0, a[0] - b[1], b[0] - a[1]);
  const shift = Math.abs(before.value - after.value);
  return { name, before, after, apart, overlap: overlapOf(before, after), shift };
}

function judged(chosen: ChosenModel, changes: readonly Change[]): Outcome {
  const byChange = ranked(changes, ({ apart, overlap }) => apart - overlap);
  const [moved] = byChange;
  const status = judge(moved.apart, LIMITS.coefficientShift);
  const overlap = average(changes.map((term) => term.overlap));
  const sizes =
    status === 'pass'
      ? `The intervals overlap by ${percent(overlap)} on average, where a fresh sample would give about ${percent(FRESH_OVERLAP)}.`
      : `The coefficient of ${quoted(moved.name)} moves from ${decimal(moved.before.value)} to ${decimal(moved.after.value)}, which is more than chance.`;
  const charted = byChange.slice(0, MOST_CHARTED);
  return {
    status,
    summary: `${titleOf(chosen)} on ${counted(changes.length, 'term')}. ${conclusionOf(changes)} ${sizes}`,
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
      {
        label: 'Terms with the same conclusion',
        unit: 'share',
        value: changes.filter(agrees).length / changes.length,
      },
    ],
    charts: [
      forestPlot(
        chosen,
        changes.filter((term) => charted.includes(term)),
      ),
    ],
    loss: 2 * average(changes.map(({ shift }) => shift)),
  };
}

function titleOf({ model, outcome, event }: ChosenModel): string {
  const until = event ? ` until ${quoted(event.name)}` : '';
  return `${MODEL_WORDS[model].name} regression of ${quoted(outcome.name)}${until}`;
}

function forestPlot(chosen: ChosenModel, terms: readonly Compared[]): Chart {
  return {
    kind: 'intervals',
    title: titleOf(chosen),
    xLabel: MODEL_WORDS[chosen.model].axis,
    unit: 'number',
    rows: terms.flatMap((term) => [
      intervalRow(`${term.name} (source)`, term.before, 'source'),
      intervalRow(`${term.name} (release)`, term.after),
    ]),
    marks: [{ label: 'No effect', value: 0 }],
  };
}
