import { settledFields } from '../../anonymize/units/dynamics.ts';
import { rankScale } from '../../distance/scales.ts';
import { factsOf, numberFacts, textFacts } from '../../recipe/detect/facts.ts';
import { isConstantWithin } from '../../recipe/units/grouping.ts';
import { clamp } from '../../stats/clamp.ts';
import { correlationOf } from '../../stats/correlation.ts';
import { average, ranked } from '../../stats/lists.ts';
import { quantile } from '../../stats/sorted.ts';
import { numberColumn } from '../../table/build.ts';
import { roundTo } from '../../table/precision.ts';
import type { Column, NumberColumn, NumericColumn, TextColumn } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { joinRows, rowsOfUnits } from '../../table/units.ts';
import type { Chart, IntervalChart, Series, Tone } from '../../wording/chart.ts';
import { decimal } from '../../wording/numbers.ts';
import { count, counted, quoted } from '../../wording/text.ts';
import { unitWords } from '../../wording/units.ts';
import type { Check } from '../check.ts';
import { intervalRow } from '../interval-chart.ts';
import { cellsOf, indicatorOf, isNumeric } from '../measures/columns.ts';
import { histogramOf } from '../measures/histogram.ts';
import { moreRealistic } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const MOST_SIZES = 12;
const SHOWN_PEOPLE = 4;
const MOST_STEPS = 12;
const MOST_CHARTED = 8;
const FEWEST_PAIRS = 30;

export const histories: Check = {
  id: 'histories',
  title: 'Histories',
  question: 'Do the rows under one id belong together as they did?',
  trouble: 'a person’s rows do not belong together',
  method:
    'The number of rows under each id is compared, and for each column the correlation of a row’s rank, or commonest label, with that of the same person’s row before. A column that is constant within a person has a correlation of 1. The histories shown are released ones.',

  run({ original, release, provenance, blur, identifiers }, _, progress) {
    if (!original.units) return { skipped: 'Each row is a different person.', isNeedless: true };
    const { one, many } = unitWords(provenance?.recipe.units?.kind);
    const [before, after] = [original, release].map(rowsOfUnits);
    const structure = provenance?.method.structure;
    const panel = structure && 'order' in structure ? structure : undefined;
    const order = panel?.order ?? null;
    const steps = [
      stepsOf(inOrder(before, order === null ? undefined : original.columns[order])),
      stepsOf(after),
    ];
    const serial = original.columns.flatMap((model, j) => {
      progress(j / original.columns.length);
      const [real, released] = [original, release].map(({ columns }, side) => {
        const scores = scoresFor(columns[j], model);
        return correlationOf(
          ...(steps[side].map((rows) => takeValues(scores, rows)) as [Float64Array, Float64Array]),
        );
      });
      return real === null || steps[0][0].length < FEWEST_PAIRS
        ? []
        : [{ name: model.name, real, released: released ?? 0 }];
    });
    const errorOf = ({ real, released }: (typeof serial)[number]): number =>
      Math.abs(real - released);
    const byError = ranked(serial, errorOf);
    const error = average(serial.map(errorOf));
    const status = judge(error - 1 / Math.sqrt(before.length), LIMITS.serial);
    const shownError = blur.error(error);
    const [realSizes, releasedSizes] = [before, after].map((people) =>
      numberColumn(
        `Rows a ${one}`,
        people.map(({ length }) => Math.min(length, MOST_SIZES)),
      ),
    );
    const sizes = histogramOf(realSizes, releasedSizes, undefined, blur);
    const point = (label: string, value: number, tone: Tone): IntervalChart['rows'][number] =>
      intervalRow(label, { value, interval: [value, value] }, tone);
    const derived = panel ? [...panel.leftOut, ...settledFields(panel)] : [];
    const varying = release.columns.filter(
      (column, at): column is NumberColumn =>
        column.type === 'number' &&
        at !== order &&
        !derived.includes(at) &&
        factsOf(column).distinct > MOST_SIZES &&
        !isConstantWithin(column, after) &&
        !identifiers.some(({ name }) => name === column.name),
    );
    return {
      status,
      summary: `The release has ${counted(after.length, one, many)}. How a row follows the one before is off by about ${decimal(shownError)} on average${status === 'pass' ? '' : `, most of all in ${quoted(byError[0].name)}`}.`,
      figures: [
        {
          label: 'Mean error of the correlations with the row before',
          unit: 'number',
          value: shownError,
          reference: 0,
        },
        {
          label: `Rows a ${one} in the release`,
          unit: 'number',
          value: release.rowCount / after.length,
          reference: roundTo(original.rowCount / before.length, 1),
        },
      ],
      charts: [
        ...(sizes ? [{ ...sizes, yLabel: `Share of ${many}` }] : []),
        {
          kind: 'intervals',
          title: 'How a row follows the one before',
          xLabel: 'Correlation',
          unit: 'number',
          marks: [{ label: 'Unrelated', value: 0 }],
          rows: byError
            .slice(0, MOST_CHARTED)
            .flatMap(({ name, real, released }) => [
              point(
                `${name} (source)`,
                real > 0.9999 ? 1 : clamp(blur.statistic(real), -1, 1),
                'source',
              ),
              point(`${name} (release)`, released, 'release'),
            ]),
        },
        // Another tool's rows may be real, and must not reach the report.
        ...(panel ? varying.slice(0, 1).flatMap((column) => historyChart(column, after)) : []),
      ],
      remedy: moreRealistic(provenance, {
        text: 'Check which columns belong to the person, and which one orders their rows.',
        goTo: { label: 'Go to the people', place: 'People' },
      }),
      loss: error / (2 * LIMITS.serial.caution),
    };
  },
};

function inOrder(people: readonly Int32Array[], time: Column | undefined): readonly Int32Array[] {
  const cells = time && cellsOf(time);
  return cells
    ? people.map((rows) => rows.slice().sort((a, b) => cells[a] - cells[b] || a - b))
    : people;
}

/** Each row that has one before it, and that one. */
function stepsOf(people: readonly Int32Array[]): Int32Array[] {
  return [
    joinRows(people.map((rows) => rows.subarray(1))),
    joinRows(people.map((rows) => rows.subarray(0, -1))),
  ];
}

function scoresFor(column: Column, model: Column): Float64Array {
  if (isNumeric(column) && isNumeric(model)) {
    const rank = rankScale(numberFacts(model).sorted);
    return column.values.map((value) => (Number.isNaN(value) ? NaN : rank(value)));
  }
  const { counts, commonest } = textFacts(model as TextColumn);
  return indicatorOf((column as TextColumn).codes, counts.indexOf(commonest));
}

function historyChart({ name, values }: NumericColumn, people: readonly Int32Array[]): Chart[] {
  const length = Math.min(
    MOST_STEPS,
    quantile(Float64Array.from(people, (rows) => rows.length).sort(), 0.7),
  );
  const shown = people
    .filter(
      (rows) =>
        rows.length >= length &&
        rows.subarray(0, length).every((row) => !Number.isNaN(values[row])),
    )
    .slice(0, SHOWN_PEOPLE);
  if (length < 2 || shown.length === 0) return [];
  const series = shown.map((rows, at): Series => ({
    name: `Released ${at + 1}`,
    tone: 'release',
    values: Array.from(rows.subarray(0, length), (row) => values[row]),
  }));
  return [
    {
      kind: 'lines',
      title: `A few released histories of ${name}`,
      xLabel: 'Row under the id',
      yLabel: name,
      unit: 'number',
      labels: Array.from({ length }, (_, at) => count(at + 1)),
      series,
    },
  ];
}
