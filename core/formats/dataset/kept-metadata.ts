import type { Column } from '../../table/table.ts';

/** What stays true of a column whose cells are given another type. */
export function keptMetadata({
  description,
  declared,
}: Column): Pick<Column, 'description' | 'declared'> {
  return {
    ...(description !== undefined && { description }),
    ...(declared?.isWeight && { declared: { isWeight: true } }),
  };
}
