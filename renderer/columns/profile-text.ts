import type { ColumnView } from '../../electron/protocol/views.ts';
import { count, counted } from '../../core/wording/text.ts';
import { valueText } from '../wording/dates.ts';

/** What a column's small chart shows, in words. */
export function profileText({ type, profile: { chart, distinct } }: ColumnView): string {
  if (!chart) return 'Every cell is blank.';
  const values = counted(distinct, 'different value');
  if (chart.kind === 'histogram') {
    return `${values}, from ${valueText(chart.min, type)} to ${valueText(chart.max, type)}.`;
  }
  const commonest = chart.top.map(({ label, count: rows }) => `${label} (${count(rows)})`);
  return `${values}. The commonest: ${commonest.join(', ')}.`;
}
