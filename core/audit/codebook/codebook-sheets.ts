import type { Sheet } from '../../formats/output/sheet.ts';
import { numberColumn, tableOf, textColumn } from '../../table/build.ts';
import type { Column } from '../../table/table.ts';
import type { Codebook } from './codebook.ts';

/** All that a cell of Excel's holds. */
const LONGEST_CELL = 32_767;

function texts<Row>(
  name: string,
  rows: readonly Row[],
  cell: (row: Row) => string | undefined,
): Column {
  return textColumn(
    name,
    rows.map((row) => cell(row)?.slice(0, LONGEST_CELL) || null),
  );
}

/** The guidance, a row for each column, and a row for each value. */
export function codebookSheets({ guidance, tables }: Codebook): Sheet[] {
  const lines = guidance.flatMap(({ heading, points }) => [
    '',
    heading,
    ...points.map((point) => `• ${point}`),
  ]);
  const columns = tables.flatMap((table) =>
    table.columns.map((column) => ({ ...column, table: table.name })),
  );
  const values = columns.flatMap(({ table, name, values: own }) =>
    own.map((value) => ({ ...value, table, name })),
  );
  const ofColumns = [
    texts('Table', columns, ({ table }) => table),
    texts('Column', columns, ({ name }) => name),
    texts('Label', columns, ({ label }) => label),
    texts('Type', columns, ({ type }) => type),
    texts('Range in the release', columns, ({ range }) => range),
    numberColumn(
      'Blank rows',
      columns.map(({ blanks }) => blanks),
    ),
    texts('Missing codes', columns, ({ values: own, missingNote }) =>
      [
        ...own.filter(({ isMissing }) => isMissing).map(({ value }) => value),
        ...(missingNote ? [missingNote] : []),
      ].join('; '),
    ),
    texts('Coarsened', columns, ({ coarsening }) => coarsening),
    texts('Rules', columns, ({ rules }) => rules.join(' ')),
  ];
  const ofValues = [
    texts('Table', values, ({ table }) => table),
    texts('Column', values, ({ name }) => name),
    texts('Value', values, ({ value }) => String(value)),
    texts('Meaning', values, ({ meaning }) => meaning),
    texts('Missing', values, ({ isMissing }) => (isMissing ? 'Yes' : undefined)),
    numberColumn(
      'Rows',
      values.map(({ rows }) => rows),
    ),
  ];
  return [
    { name: 'How to use', table: tableOf([texts('How to use this release', lines, String)]) },
    { name: 'Columns', table: tableOf(ofColumns) },
    { name: 'Values', table: tableOf(ofValues) },
  ];
}
