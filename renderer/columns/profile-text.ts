import type { Role } from '../../core/recipe/recipe.ts';
import type { ColumnView } from '../../electron/protocol/views.ts';
import { count, counted } from '../../core/wording/text.ts';
import { valueText } from '../wording/dates.ts';
import type { ColumnEntry } from './column-list.svelte.ts';

const ID_ROLES: readonly Role[] = ['id', 'unit', 'cluster'];

/** The shape of ids means nothing, so they are counted. What is proposed to be dropped is one, or like one. */
export function tallyInPlaceOfChart(
  { type, profile: { distinct, blanks }, settings: { role }, proposedRole }: ColumnEntry,
  rowCount: number,
): string | undefined {
  const isId = ID_ROLES.includes(role) || (role === 'drop' && proposedRole === 'drop');
  const areAllDifferent = distinct > 1 && distinct + blanks === rowCount;
  if (areAllDifferent && (isId || type === 'text')) return 'All different';
  return isId && distinct > 0 ? `${count(distinct)} different` : undefined;
}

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
