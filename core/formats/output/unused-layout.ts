import { BLANK_CODE, type Column, type NumberColumn, type Table } from '../../table/table.ts';

function withMarksInUse(column: NumberColumn): NumberColumn {
  const { values } = column;
  const { thousands, negativeInBrackets, ...format } = column.format;
  const least = format.percent ? 10 : 1000;
  return {
    ...column,
    format: {
      ...format,
      ...(thousands && values.some((value) => Math.abs(value) >= least) && { thousands }),
      ...(negativeInBrackets && values.some((value) => value < 0) && { negativeInBrackets }),
    },
  };
}

function withLayoutInUse(column: Column): Column {
  const { name, description, declared } = column;
  const isEmpty =
    column.type === 'text'
      ? column.codes.every((code) => code === BLANK_CODE)
      : column.values.every(Number.isNaN) && !column.words?.codes.some((c) => c !== BLANK_CODE);
  if (!isEmpty || declared) return column.type === 'number' ? withMarksInUse(column) : column;
  const { length } = column.type === 'text' ? column.codes : column.values;
  const codes = new Int32Array(length).fill(BLANK_CODE);
  return { type: 'text', name, codes, labels: [], ...(description && { description }) };
}

/**
 * A format or type that no released cell needs could only tell of a withheld one: brackets for the
 * only debt, or dates in a column that is released empty.
 */
export function withoutUnusedLayout(table: Table): Table {
  return { ...table, columns: table.columns.map(withLayoutInUse) };
}
