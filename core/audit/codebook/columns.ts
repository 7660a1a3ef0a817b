import { asWritten } from '../../formats/write-release.ts';
import { keepsValues, type CodecName, type ColumnRecipe, type Role } from '../../recipe/recipe.ts';
import { countBlanks } from '../../table/cells.ts';
import { extentOf } from '../../table/extent.ts';
import type { Column } from '../../table/table.ts';
import { coarseningWords } from '../../wording/coarsening.ts';
import type { CodebookSubject, ReleasedTable } from './subject.ts';
import { rangeOf, valueEntries, type ValueEntry } from './values.ts';

export interface ColumnEntry {
  readonly name: string;
  readonly label?: string;
  readonly role: Role;
  readonly type: string;
  readonly range?: string;
  readonly values: readonly ValueEntry[];
  readonly blanks: number;
  /** How the column marks what is not known, beside blanks and its missing values. */
  readonly missingNote?: string;
  readonly coarsening?: string;
  readonly rules: readonly string[];
}

export interface TableEntry {
  readonly name: string;
  readonly rowCount: number;
  readonly columns: readonly ColumnEntry[];
}

const MADE_UP_TYPES: Partial<Record<Role, string>> = {
  id: 'Made-up id',
  unit: 'Made-up id, shared by the rows that belong together',
  cluster: 'Made-up code of a cluster',
  weight: 'Survey weight',
};
const DATE_TYPES = { date: 'Date', datetime: 'Date and time', time: 'Time of day' };

function typeOf(column: Column, { role }: ColumnRecipe): string {
  if (column.type === 'date') return MADE_UP_TYPES[role] ?? DATE_TYPES[column.format.kind];
  return (
    MADE_UP_TYPES[role] ?? (role === 'number' && column.type === 'number' ? 'Number' : 'Category')
  );
}

const SPELLED_TYPES: Partial<Record<CodecName, string>> = {
  duration: 'Duration',
  yearMonth: 'Year and month',
  pair: 'Pair of numbers',
};

/** A measure that is written as text, such as 120/80, gets an example. Only its words are listed. */
function asSpelledMeasure(entry: ColumnEntry, { codec = 'none' }: ColumnRecipe): ColumnEntry {
  const isAmount = ({ value, isMissing }: ValueEntry): boolean =>
    !isMissing && /^-?\d/.test(String(value));
  const amounts = entry.values.filter(isAmount).map(({ value }) => value);
  if (amounts.length === 0) return entry;
  const { filled, min, max } = extentOf(Float64Array.from(amounts, Number));
  return {
    ...entry,
    type: `${SPELLED_TYPES[codec] ?? 'Number'}, such as ${amounts[amounts.length >> 1]}`,
    range: filled === amounts.length ? `${min} to ${max}` : undefined,
    values: entry.values.filter((value) => !isAmount(value)),
  };
}

export function columnEntries(
  { table, settings: all, rules }: ReleasedTable,
  { format, recipe }: CodebookSubject,
): ColumnEntry[] {
  const isPackage = format === 'sav' || format === 'dta' || format === 'xpt';
  const written = isPackage ? asWritten(table, format) : table;
  const settingsOf = new Map(all.map((settings) => [settings.name, settings]));
  return written.columns.map((column, at) => {
    const { name, description } = table.columns[at];
    const settings = settingsOf.get(name) as ColumnRecipe;
    const { role, coarsen, missingCodes, keepMissingCodes } = settings;
    const hasValues = keepsValues(role) && role !== 'cluster';
    const hasCodes =
      isPackage || (recipe.labelled === 'codes' && Boolean(column.declared?.codes?.length));
    const values = hasValues ? valueEntries(table.columns[at], column, settings, hasCodes) : [];
    const hasBlanked = hasValues && Boolean(missingCodes?.length) && !keepMissingCodes;
    const entry = {
      name,
      label: description,
      role,
      type: typeOf(column, settings),
      range: hasValues ? rangeOf(column, values) : undefined,
      values,
      blanks: countBlanks(column),
      missingNote: hasBlanked ? 'Codes for “not known” are released as blanks.' : undefined,
      coarsening: coarsen && hasValues ? coarseningWords(coarsen) : undefined,
      rules: rules.filter(({ columns }) => columns.includes(name)).map(({ text }) => text),
    };
    const isSpelled = role === 'number' && column.type === 'text' && !coarsen;
    return isSpelled ? asSpelledMeasure(entry, settings) : entry;
  });
}
