import { settledFields, type Panel } from '../../anonymize/units/dynamics.ts';
import { factsOf } from '../../recipe/detect/facts.ts';
import { isConstantWithin } from '../../recipe/units/grouping.ts';
import { clamp } from '../../stats/clamp.ts';
import { average, ranked } from '../../stats/lists.ts';
import { quantile, sortedKnown } from '../../stats/sorted.ts';
import { numberColumn } from '../../table/build.ts';
import { roundTo } from '../../table/precision.ts';
import { countFilled } from '../../table/rows.ts';
import type { NumberColumn, NumericColumn, Table } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { rowsOfUnit, sizesOf, unitRowsOf, type UnitRows } from '../../table/units.ts';
import type { Chart, IntervalChart, Series } from '../../wording/chart.ts';
import { decimal } from '../../wording/numbers.ts';
import { count, counted, quoted } from '../../wording/text.ts';
import { unitWords } from '../../wording/units.ts';
import type { Check } from '../check.ts';
import type { Blur } from '../evidence/blur.ts';
import { strengthChart } from '../interval-chart.ts';
import { histogramOf } from '../measures/histogram.ts';
import type { LeftIn } from '../measures/identifiers.ts';
import { serialCorrelations, type SerialCorrelation } from '../measures/serial-correlations.ts';
import { moreRealistic } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const MOST_SIZES = 12;
const SHOWN_PEOPLE = 4;
const MOST_STEPS = 12;
const MOST_CHARTED = 8;

const errorOf = ({ real, released }: SerialCorrelation): number => Math.abs(real - released);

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
    const [before, after] = [original, release].map(unitRowsOf);
    const structure = provenance?.method.structure;
    const panel = structure && 'order' in structure ? structure : undefined;
    const order = panel?.order ?? null;
    const time = order === null ? undefined : original.columns[order];
    const serial = serialCorrelations({ original, release }, { before, after }, time, progress);
    const byError = ranked(serial, errorOf);
    const error = average(serial.map(errorOf));
    const status = judge(error - 1 / Math.sqrt(before.count), LIMITS.serial);
    const shownError = blur.error(error);
    const [realSizes, releasedSizes] = [before, after].map((people) =>
      numberColumn(
        `Rows a ${one}`,
        new Float64Array(sizesOf(people)).map((size) => Math.min(size, MOST_SIZES)),
      ),
    );
    const sizes = histogramOf(realSizes, releasedSizes, undefined, blur);
    // Another tool's rows may be real, and must not reach the report.
    const shown = panel && columnToShow(release, after, panel, identifiers);
    return {
      status,
      summary: `The release has ${counted(after.count, one, many)}. How a row follows the one before is off by about ${decimal(shownError)} on average${status === 'pass' ? '' : `, most of all in ${quoted(byError[0].name)}`}.`,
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
          value: release.rowCount / after.count,
          reference: roundTo(original.rowCount / before.count, 1),
        },
      ],
      charts: [
        ...(sizes ? [{ ...sizes, yLabel: `Share of ${many}` }] : []),
        correlationChart(byError.slice(0, MOST_CHARTED), blur),
        ...(shown ? historyChart(shown, after) : []),
      ],
      remedy: moreRealistic(provenance, {
        text: 'Check which columns belong to the person, and which one orders their rows.',
        goTo: { label: 'Go to the people', place: 'People' },
      }),
      loss: error / (2 * LIMITS.serial.caution),
    };
  },
};

function correlationChart(serial: readonly SerialCorrelation[], blur: Blur): IntervalChart {
  const blurred = (real: number): number =>
    real > 0.9999 ? 1 : clamp(blur.statistic(real), -1, 1);
  return strengthChart(
    { title: 'How a row follows the one before', xLabel: 'Correlation' },
    serial.map(({ name, real, released }) => ({ name, source: blurred(real), release: released })),
  );
}

/** The first amount that is drawn anew in each of a unit's rows. */
function columnToShow(
  release: Table,
  people: UnitRows,
  panel: Panel,
  identifiers: readonly LeftIn[],
): NumberColumn | undefined {
  const derived = [...panel.leftOut, ...settledFields(panel)];
  return release.columns.find(
    (column, at): column is NumberColumn =>
      column.type === 'number' &&
      at !== panel.order &&
      !derived.includes(at) &&
      factsOf(column).distinct > MOST_SIZES &&
      !isConstantWithin(column, people) &&
      !identifiers.some(({ name }) => name === column.name),
  );
}

function historyChart({ name, values }: NumericColumn, people: UnitRows): Chart[] {
  const length = Math.min(
    MOST_STEPS,
    quantile(sortedKnown(new Float64Array(sizesOf(people))), 0.7),
  );
  const shown: Float64Array[] = [];
  for (let unit = 0; unit < people.count && shown.length < SHOWN_PEOPLE; unit++) {
    const history = takeValues(values, rowsOfUnit(people, unit).subarray(0, length));
    if (countFilled(history) === length) shown.push(history);
  }
  if (length < 2 || shown.length === 0) return [];
  const series = shown.map((history, at): Series => ({
    name: `Released ${at + 1}`,
    tone: 'release',
    values: [...history],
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
