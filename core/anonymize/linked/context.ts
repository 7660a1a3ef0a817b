import type { Column } from '../../table/table.ts';
import type { PlainColumn, PlainSource } from '../protect/expand.ts';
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
