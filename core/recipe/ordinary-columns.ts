import { remembered } from '../base/remembered.ts';
import type { Column, Table } from '../table/table.ts';
import { withoutOddCells } from './detect/odd-cells.ts';
import { findUnits } from './units/find-units.ts';
import { unitsBy } from './units/grouping.ts';

/** The columns as they are judged: less the odd cells of a few people, however many rows those have. */
export const ordinaryColumns = remembered((table: Table): readonly Column[] => {
  const units = unitsBy(table, findUnits(table)?.by ?? []);
  return table.columns.map((column) => withoutOddCells(column, units));
});
