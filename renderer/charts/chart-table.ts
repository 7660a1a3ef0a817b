import type { Chart } from '../../core/wording/chart.ts';
import { formatInterval, formatValue } from '../../core/wording/numbers.ts';

/** The first cell of each row is its heading. */
export interface TextTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** All that a chart shows, as text. */
export function tableOf(chart: Chart): TextTable {
  if (chart.kind === 'heat') {
    const rows = chart.values.map((values, at) => [
      chart.labels[at],
      ...values.map((value) => value?.toFixed(2) ?? '–'),
    ]);
    return { head: ['Column', ...chart.labels], rows };
  }
  const { unit, xLabel } = chart;
  if (chart.kind === 'intervals') {
    const estimates = chart.rows.map(({ label, value, low, high }) => [
      label,
      formatValue(value, unit),
      low === high ? '' : formatInterval([low, high], unit),
    ]);
    const marks = chart.marks.map(({ label, value }) => [label, formatValue(value, unit), '']);
    return { head: ['What', xLabel || 'Value', 'Interval'], rows: [...estimates, ...marks] };
  }
  const rows = chart.labels.map((label, at) => [
    label,
    ...chart.series.map(({ values }) => formatValue(values[at], unit)),
  ]);
  return { head: [xLabel || 'Value', ...chart.series.map(({ name }) => name)], rows };
}
