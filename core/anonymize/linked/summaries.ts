import { numberColumn } from '../../table/build.ts';
import { BLANK_CODE, type Column, type NumericColumn, type TextColumn } from '../../table/table.ts';

/** Past so many of a table's columns, the others are not summed up for each person. */
const MOST_SUMMARIES = 20;

/** Some columns of a linked table, with each row's person. */
export interface OwnedRows {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly owners: Int32Array;
}

export const countName = (table: string): string => `(rows in ${table})`;

export function countsOf(
  { name, owners }: Omit<OwnedRows, 'columns'>,
  people: number,
): NumericColumn {
  const values = new Float64Array(people);
  for (const owner of owners) values[owner]++;
  return { ...numberColumn(countName(name), []), values };
}

function earliestOf({ values }: NumericColumn, owners: Int32Array, people: number): Float64Array {
  const earliest = new Float64Array(people).fill(NaN);
  owners.forEach((owner, row) => {
    if (values[row] < earliest[owner] || Number.isNaN(earliest[owner]))
      earliest[owner] = values[row];
  });
  return earliest;
}

function meansOf({ values }: NumericColumn, owners: Int32Array, people: number): Float64Array {
  const [sums, counts] = [new Float64Array(people), new Float64Array(people)];
  owners.forEach((owner, row) => {
    if (Number.isNaN(values[row])) return;
    sums[owner] += values[row];
    counts[owner]++;
  });
  return sums.map((sum, person) => sum / counts[person]);
}

function firstCodesOf({ codes }: TextColumn, owners: Int32Array, people: number): Int32Array {
  const first = new Int32Array(people).fill(BLANK_CODE);
  owners.forEach((owner, row) => {
    if (first[owner] === BLANK_CODE) first[owner] = codes[row];
  });
  return first;
}

/** A linked table as columns of the people: each one's earliest date, mean amount and first label. */
export function summariesOf({ name: table, columns, owners }: OwnedRows, people: number): Column[] {
  return columns.slice(0, MOST_SUMMARIES).map((column): Column => {
    const named = (summary: string): string => `(${summary} ${column.name} in ${table})`;
    if (column.type === 'text')
      return {
        type: 'text',
        name: named('first'),
        labels: column.labels,
        codes: firstCodesOf(column, owners, people),
      };
    if (column.type === 'date')
      return {
        type: 'date',
        name: named('earliest'),
        format: column.format,
        values: earliestOf(column, owners, people),
      };
    return { ...numberColumn(named('mean'), []), values: meansOf(column, owners, people) };
  });
}
