import type { IntervalChart } from '../../wording/chart.ts';
import { count, counted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { limitChart, pointRow } from '../interval-chart.ts';
import { numericPairs } from '../measures/columns.ts';
import { examineUnusualRows } from '../measures/look-alikes.ts';
import { morePrivate, TO_COLUMNS } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

export const outliers: Check = {
  id: 'outliers',
  countsPeople: true,
  readsSource: true,
  title: 'Outliers',
  question: 'Does an unusual person have a look-alike in the release?',
  trouble: 'an unusual person could be recognised',
  method:
    'Up to 20 source rows with the most extreme values, at least 3 standard deviations out, are each compared with every row of both tables. A look-alike is a released row at less than a third of the distance to the nearest other real row. Where the data has few dimensions the ratio is made stricter, so that fresh rows would give a look-alike in only a few reviews of 100.',

  run(evidence, _, progress) {
    if (numericPairs(evidence).length === 0) {
      return {
        skipped:
          'No column of numbers or dates varies, so no value is extreme. Rare rows are covered under Copies.',
        isNeedless: true,
      };
    }
    const unusual = examineUnusualRows(evidence, progress);
    const rows = unusual.filter(({ hasLookAlike }) => hasLookAlike).map(({ row }) => row);
    const figures = [
      {
        label: 'Unusual people with a look-alike',
        unit: 'count',
        value: rows.length,
        reference: 0,
      },
      { label: 'Unusual people examined', unit: 'count', value: unusual.length },
    ] as const;
    if (unusual.length === 0) {
      return {
        status: 'pass',
        summary: 'Nobody in the source stands far apart from the rest.',
        figures,
        charts: [],
      };
    }
    const examined = counted(unusual.length, 'most unusual person', 'most unusual people');

    const next = morePrivate(evidence.provenance);
    return {
      status: judge(rows.length, LIMITS.lookAlikes),
      summary:
        rows.length === 0
          ? `No released row is a look-alike of the ${examined}.`
          : `${count(rows.length)} of the ${examined} ${rows.length === 1 ? 'has' : 'have'} a released look-alike, which someone who knows them could recognise.`,
      figures,
      charts: [countChart(rows.length)],
      remedy: {
        ...next,
        goTo: TO_COLUMNS,
        text: `${next.text} You can also set bounds on the extreme columns, or take these people out of the source.`,
      },
      ...(rows.length > 0 && { confidential: { rows: rows.sort((a, b) => a - b) } }),
      loss: rows.length / unusual.length,
    };
  },
};

function countChart(value: number): IntervalChart {
  const row = pointRow('This release', value);
  const axes = { title: 'Unusual people with a look-alike', xLabel: 'People' };
  return { ...limitChart(axes, [row], LIMITS.lookAlikes), unit: 'count' };
}
