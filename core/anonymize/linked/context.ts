import { asLabels } from '../../recipe/codecs/codec.ts';
import type { Column } from '../../table/table.ts';
import type { Field } from '../field.ts';
import type { Model } from '../model/model.ts';
import type { PlainColumn, PlainSource } from '../protect/expand.ts';
import { inTermsOf } from '../protect/recode.ts';
import type { SharedSample } from '../protect/secret-sample.ts';

/** The new people who have rows in a linked table. */
export interface Owners {
  /** A cell for each of them, in every column that the table takes as given. */
  readonly columns: readonly Column[];
  /** How many rows each has. */
  readonly sizes: Float64Array;
}

/** What one table of a study is told of the others. */
export interface Context {
  /** Columns to model after the table's own, which are not written. */
  readonly columns: readonly PlainColumn[];
  readonly sample: SharedSample;
  /** Absent for the table of people. */
  readonly owners?: Owners;
}

export function withContext<Source extends PlainSource>(
  source: Source,
  context?: Pick<Context, 'columns'>,
): Source {
  if (!context) return source;
  const columns = [...source.columns, ...context.columns];
  const names = context.columns.map(({ column: { name } }) => [name, name] as const);
  return {
    ...source,
    columns,
    table: { ...source.table, columns: columns.map(({ column }) => column) },
    sourceNames: new Map([...source.sourceNames, ...names]),
  };
}

function valuesOf(field: Field, { columns, sizes }: Owners): Float64Array {
  const column = columns.find(({ name }) => name === field.name);
  // The one given field that is no column is the number of rows.
  if (!column) return sizes;
  const spelled = field.template.type === 'text' ? asLabels(column) : column;
  return inTermsOf(field, { column: spelled, role: 'category' }).values;
}

/** The values of the given fields in each new person's first row, by the fields' positions. */
export function givenValues(model: Model, owners: Owners | undefined): Map<number, Float64Array> {
  const fields = owners && model.kind === 'realistic' ? model.first.structure.fields : [];
  return new Map(
    fields.flatMap((field, j) => (owners && field.isGiven ? [[j, valuesOf(field, owners)]] : [])),
  );
}
