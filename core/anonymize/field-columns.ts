import { isoDate } from '../table/cells.ts';
import { BLANK_CODE, type Column, type NumericColumn, type Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { isMeasure, type Category, type Field } from './field.ts';

const NO_VALUES = new Float64Array(0);

export function withoutCells(column: Column): Column {
  if (column.type === 'text') return { ...column, codes: new Int32Array(0), labels: [] };
  const bare = { ...column, values: NO_VALUES };
  delete bare.words;
  if (bare.type === 'number') delete bare.decimals;
  else delete bare.zones;
  return bare;
}

export function withoutValues(field: Field): Field {
  return { ...field, values: NO_VALUES };
}

/** Codes stay numbers or dates, unless the pooled label stands among them. */
function columnOf(field: Field): Column {
  const { template, values } = field;
  if (isMeasure(field)) return { ...(template as NumericColumn), values };
  const { meanings } = field;
  if (template.type !== 'text' && meanings.every((meaning) => typeof meaning === 'number')) {
    return { ...template, values: values.map((level) => (level >= 0 ? meanings[level] : NaN)) };
  }
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = values[row] >= 0 ? values[row] : BLANK_CODE;
  const labels = meanings.map((meaning) =>
    template.type === 'date' && typeof meaning === 'number'
      ? isoDate(meaning, template.format.kind)
      : String(meaning),
  );
  if (template.type === 'text') return { ...template, codes, labels };
  const { name, description, declared } = template;
  const text = {
    type: 'text',
    name,
    codes,
    labels,
    ...(description !== undefined && { description }),
    ...(declared && { declared }),
  } as const;
  return template.type === 'number' ? { ...text, cells: 'number' } : text;
}

export function tableOfFields(fields: readonly Field[]): Table {
  return { rowCount: fields[0].values.length, columns: fields.map(columnOf) };
}

/** A column seen as a category. */
export interface Levels {
  /** Positions in `meanings`; NaN is a blank. */
  readonly values: Float64Array;
  readonly meanings: Category['meanings'];
}

export function levelsOf(column: Column): Levels {
  if (column.type === 'text') {
    const { codes, labels } = column;
    const values = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++)
      values[row] = codes[row] === BLANK_CODE ? NaN : codes[row];
    return { values, meanings: labels };
  }
  const known = new Map<number, number>();
  const values = column.values.map((value) => {
    if (Number.isNaN(value)) return NaN;
    if (!known.has(value)) known.set(value, known.size);
    return known.get(value) as number;
  });
  return { values, meanings: [...known.keys()] };
}

/** Rows of the sample or of a release, with units wherever the source has them. */
export function tableOfRows(
  { fields, units }: { fields: readonly Field[]; units?: Int32Array },
  source: Pick<Table, 'units'>,
): Table {
  const table = tableOfFields(fields);
  return source.units ? { ...table, units: units ?? allRows(table.rowCount) } : table;
}
