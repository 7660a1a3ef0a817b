import { textFacts } from '../../recipe/detect/facts.ts';
import { grainOf, inGrains } from '../../recipe/detect/grain.ts';
import { average, ranked } from '../../stats/lists.ts';
import { sortedKnown } from '../../stats/sorted.ts';
import { countBlanks } from '../../table/cells.ts';
import type { Column } from '../../table/table.ts';
import { percent } from '../../wording/numbers.ts';
import { count, quoted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import type { Figure } from '../finding.ts';
import {
  labelGap,
  LARGEST_SPREAD_ERROR,
  numberGap,
  shiftsOf,
  type Gap,
  type Shifts,
} from '../measures/column-gaps.ts';
import { cellsOf, isNumeric } from '../measures/columns.ts';
import { histogramOf } from '../measures/histogram.ts';
import { lostDetailOf } from '../measures/lost-detail.ts';
import { moreRealistic, TO_COLUMNS } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames, samplingNote } from '../wording.ts';

const MOST_CHARTS = 16;
const MOST_NAMED = 5;

interface Comparison {
  readonly before: Column;
  readonly after: Column;
  /** The gap in the values, or that in the share of blanks if it is more clearly not chance. */
  readonly gap: Gap;
  readonly blanks: number;
  readonly shifts?: Shifts;
}

const beyondChance = ({ distance, ceiling }: Gap): number => distance - ceiling;

export const distributions: Check = {
  id: 'distributions',
  title: 'Distributions',
  question: 'Does each column, taken alone, look as it did?',
  trouble: 'some columns have changed shape',
  method: `The gap is the Kolmogorov-Smirnov distance for numbers and dates, rounded as the source was, and the total variation distance for labels and for blanks. What a fresh sample stays under in 99 cases of 100 is taken off before judging. Errors in the spread count up to ${percent(LARGEST_SPREAD_ERROR)} a column. Every bar holds at least 5 people of the source, whose side is blurred, and the outer bins are open. Pooled and withheld cells, and what top-coding takes from a total, are counted in the whole source, with noise.`,

  run(evidence, _, progress) {
    const { sample, provenance, blur } = evidence;
    const losses = lostDetailOf(evidence);
    const { columns } = sample.original;
    const all = columns.map((before, position) => {
      progress((0.8 * position) / columns.length);
      return compare(before, sample.release.columns[position]);
    });
    const byGap = ranked(
      all,
      ({ gap }) =>
        Math.max(0, beyondChance(gap)) + gap.distance / Math.max(gap.ceiling, 1e-9) / 1000,
    );
    const [{ before, gap }] = byGap;
    const poor = byGap.filter(
      (column) => judge(beyondChance(column.gap), LIMITS.distribution) !== 'pass',
    );
    const largest = blur.error(gap.distance);
    const [meanGap, expected] = [
      blur.error(average(all.map((c) => c.gap.distance))),
      average(all.map((c) => c.gap.expected)),
    ];
    const charted =
      columns.length > MOST_CHARTS
        ? `The charts show the ${MOST_CHARTS} columns of ${count(columns.length)} that changed most.`
        : undefined;
    return {
      status: poor.length + losses.length > 0 ? 'caution' : 'pass',
      ...(poor.length === 0 && { trouble: 'some columns have lost detail' }),
      summary:
        troubleOf(losses, poor, before.name, largest) ||
        `The columns keep their shape. The average gap is ${percent(meanGap)}, where a fresh sample would show ${percent(expected)}.`,
      figures: [
        {
          label: `Gap in the column that changed most, ${quoted(before.name)}`,
          unit: 'share',
          value: largest,
          reference: gap.expected,
        },
        { label: 'Average gap', unit: 'share', value: meanGap, reference: expected },
        ...shiftFigures(all, sample.original.rowCount, sample.release.rowCount).map((figure) => ({
          ...figure,
          value: blur.error(figure.value),
        })),
        {
          label: 'Largest change in the share of blanks',
          unit: 'share',
          value: blur.error(Math.max(...all.map((c) => c.blanks))),
          reference: 0,
        },
      ],
      charts: byGap
        .slice(0, MOST_CHARTS)
        .flatMap(
          (column) => histogramOf(column.before, column.after, sample.original.units, blur) ?? [],
        ),
      remedy:
        poor.length > 0
          ? moreRealistic(provenance, {
              text: 'Check the bounds and rounding of these columns, and tell analysts that they changed.',
              goTo: TO_COLUMNS,
            })
          : {
              text: 'Coarsen these columns or merge their rare labels, so that enough people share each; or drop them; or tell analysts what is missing.',
              goTo: TO_COLUMNS,
            },
      ...samplingNote(sample.note, charted),
      loss: average(all.map((c) => c.gap.distance)) / (2 * LIMITS.distribution.caution),
    };
  },
};

/** Empty where no column has lost detail or changed clearly. */
function troubleOf(
  losses: ReturnType<typeof lostDetailOf>,
  poor: readonly Comparison[],
  worstName: string,
  largestGap: number,
): string {
  const sentences = losses.slice(0, MOST_NAMED).map(({ name, what }) => `${quoted(name)} ${what}.`);
  const unnamed = losses.slice(MOST_NAMED).map(({ name }) => name);
  if (unnamed.length > 0) sentences.push(`Detail was lost in ${columnNames(unnamed)} too.`);
  if (poor.length > 0) {
    sentences.push(
      `${columnNames(poor.map(({ before }) => before.name))} changed clearly.`,
      `A percentage taken from ${quoted(worstName)} can be off by ${Math.round(largestGap * 100)} points.`,
    );
  }
  return sentences.join(' ');
}

function compare(before: Column, after: Column): Comparison {
  const [real, released] = [before, after].map((column) => {
    const blanks = countBlanks(column);
    return [blanks, cellsOf(column).length - blanks];
  });
  const blankGap = labelGap(real, released);
  const values = real[1] > 0 && released[1] > 0 ? compareValues(before, after) : undefined;
  const blanksDiffer = beyondChance(blankGap) > Math.max(0, values ? beyondChance(values.gap) : 0);
  const gap = values && !blanksDiffer ? values.gap : blankGap;
  return { before, after, gap, blanks: blankGap.distance, shifts: values?.shifts };
}

function compareValues(
  before: Column,
  after: Column,
): Pick<Comparison, 'gap' | 'shifts'> | undefined {
  if (!isNumeric(before) && !isNumeric(after))
    return { gap: labelGap(textFacts(before).counts, textFacts(after).counts) };
  if (!isNumeric(before) || !isNumeric(after)) return undefined;
  const [real, released] = [sortedKnown(before.values), sortedKnown(after.values)];
  const shifts = shiftsOf(real, released);
  const grain = grainOf(before);
  return { gap: numberGap(inGrains(real, grain), inGrains(released, grain)), shifts };
}

/** The references are the mean absolute errors of a fresh sample from a normal population. */
function shiftFigures(
  all: readonly Comparison[],
  sourceRows: number,
  releasedRows: number,
): Figure[] {
  const shifts = all.flatMap((column) => column.shifts ?? []);
  if (shifts.length === 0) return [];
  const noise = Math.sqrt((2 / Math.PI) * (1 / sourceRows + 1 / releasedRows));
  const meanShift = (part: keyof Shifts): number => average(shifts.map((shift) => shift[part]));
  return [
    {
      label: 'Average error of the means, in standard deviations',
      unit: 'number',
      value: meanShift('mean'),
      reference: noise,
    },
    {
      label: 'Average error of the spreads',
      unit: 'share',
      value: meanShift('spread'),
      reference: noise / Math.SQRT2,
    },
    {
      label: 'Average error of the worst quartile, against the middle 80% of the range',
      unit: 'share',
      value: meanShift('quartiles'),
      reference: noise * 0.8,
    },
  ];
}
