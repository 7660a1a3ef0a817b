import type { ColumnType } from '../table/table.ts';
import type { CodecName, Role } from './recipe.ts';

/** The roles that a column can take, the most usual first. Text can be an amount, such as a duration. */
export function rolesFor(type: ColumnType, codec?: CodecName): Role[] {
  const anyType: Role[] = ['category', 'group', 'cluster', 'unit', 'id', 'drop'];
  if (type === 'text') return isAmountCodec(codec) ? ['number', ...anyType] : anyType;
  return type === 'number'
    ? ['number', 'category', 'group', 'cluster', 'unit', 'weight', 'id', 'drop']
    : ['date', ...anyType];
}

export const isAmountCodec = (codec: CodecName | undefined): boolean =>
  codec !== undefined && ['words', 'duration', 'yearMonth', 'pair', 'digits'].includes(codec);
