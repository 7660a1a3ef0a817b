import type { Chart } from './chart.ts';
import { formatInterval, formatValue } from './numbers.ts';
import { listed } from './text.ts';

/** The first cell of each row is its heading. */
export interface TextTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** All that a chart shows, as text. */
export function chartTable(chart: Chart): TextTable {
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

const MOST_DESCRIBED = 12;

/** The same in sentences, for a screen reader. */
export function chartDescription(chart: Chart): string {
  if (chart.kind === 'heat')
    return `A map of the pairs among ${listed(chart.labels, MOST_DESCRIBED)}.`;
  const { head, rows } = chartTable(chart);
  const sentences = rows.map(
    ([label, ...cells]) =>
      `${label}: ${cells.flatMap((cell, at) => (cell ? `${head[at + 1]} ${cell}` : [])).join(', ')}.`,
  );
  return sentences.slice(0, MOST_DESCRIBED).join(' ');
}
