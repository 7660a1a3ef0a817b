import type { Source } from '../../formats/source.ts';

/** Of a flag given for a column more than once, the last counts. */
export function lastValueFor<T>(
  name: string,
  given: readonly { column: string; value: T }[] = [],
): T | undefined {
  return given.filter(({ column }) => column === name).at(-1)?.value;
}

/** The flags that name none of the columns, or one that this table has. */
export function flagsFor<Flags extends object>(
  flags: Flags,
  { table }: Pick<Source, 'table'>,
): Flags {
  const names = new Set(table.columns.map(({ name }) => name));
  return flagsWhere(flags, (column) => names.has(column));
}

const columnOf = (value: unknown): string | undefined =>
  typeof value === 'object' && value && 'column' in value && typeof value.column === 'string'
    ? value.column
    : undefined;

export function flagsWhere<Flags extends object>(
  flags: Flags,
  keeps: (column: string) => boolean,
): Flags {
  const entries = Object.entries(flags).flatMap(([flag, values]: [string, unknown]) => {
    if (!Array.isArray(values)) return [[flag, values]];
    const kept = values.filter((value) => {
      const column = columnOf(value);
      return column === undefined || keeps(column);
    });
    return kept.length > 0 ? [[flag, kept]] : [];
  });
  return Object.fromEntries(entries) as Flags;
}

export function columnsNamedBy(flags: object): string[] {
  return Object.values(flags)
    .flat()
    .flatMap((value) => columnOf(value) ?? []);
}
