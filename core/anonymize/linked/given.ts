import { clamp } from '../../stats/clamp.ts';
import { correlationOf } from '../../stats/correlation.ts';
import { ranked } from '../../stats/lists.ts';
import { oneWayEffects } from '../../stats/one-way.ts';
import { keepRows, spreadRows } from '../../table/rows.ts';
import type { Column, Table, TextColumn } from '../../table/table.ts';
import { allRows, takeCodes, takeColumn, takeValues } from '../../table/take.ts';
import type { PlainColumn } from '../protect/expand.ts';
import type { Owners } from './context.ts';
import { countName } from './summaries.ts';

/** Each given column is copied to every linked row, so a long table takes fewer. */
const GIVEN = { fewest: 12, most: 40, cells: 12_000_000 };
const PROBED_ROWS = 2000;

/** For each given column, its name in the linked table and its name among the people. */
export type GivenNames = ReadonlyMap<string, string>;

function shareExplained({ codes, labels }: TextColumn, values: Float64Array): number {
  const classes = codes.map((code, row) => (Number.isNaN(values[row]) ? -1 : code));
  return oneWayEffects(classes, labels.length, values).between;
}

/** Roughly the share of one column's variation that the other explains. */
function association(a: Column, b: Column): number {
  if (a.type === 'text' && b.type === 'text') {
    const isLikeFirst = Float64Array.from(b.codes, (code) => +(code === b.codes[0]));
    return shareExplained(a, isLikeFirst);
  }
  if (a.type === 'text') return b.type === 'text' ? 0 : shareExplained(a, b.values);
  return b.type === 'text'
    ? shareExplained(b, a.values)
    : (correlationOf(a.values, b.values) ?? 0) ** 2;
}

function bestOf(
  columns: readonly Column[],
  most: number,
  meritOf: (column: Column) => number,
): Column[] {
  const scored = columns.map((column) => ({ column, merit: meritOf(column) }));
  return ranked(scored, ({ merit }) => merit)
    .slice(0, most)
    .map(({ column }) => column);
}

/**
 * The people's columns that a linked table is drawn to suit. Where there are too many, dates come
 * first, since they bound its own, and then those that say most of its rows in the secret sample.
 */
export function chooseGiven(
  ofPeople: readonly Column[],
  { name, table, owners }: { name: string; table: Table; owners: Int32Array },
  isSampled: Uint8Array,
): GivenNames {
  const rows = spreadRows(owners.length, PROBED_ROWS, (row) => isSampled[owners[row]] === 1);
  const own = table.columns.map((column) => takeColumn(column, rows));
  const ownersOfRows = takeCodes(owners, rows);
  const meritOf = (column: Column): number => {
    const probe = takeColumn(column, ownersOfRows);
    const strongest = Math.max(0, ...own.map((other) => association(probe, other) || 0));
    return column.type === 'date' ? 1 + strongest : strongest;
  };
  const candidates = ofPeople.filter((column) => column.name !== countName(name));
  const most = clamp(Math.floor(GIVEN.cells / owners.length), GIVEN.fewest, GIVEN.most);
  const chosen = candidates.length > most ? bestOf(candidates, most, meritOf) : candidates;
  const nameHere = (personal: string): string =>
    own.some((column) => column.name === personal) ? `${personal} (of the person)` : personal;
  return new Map(chosen.map((column) => [nameHere(column.name), column.name]));
}

function takeGiven(ofPeople: readonly Column[], names: GivenNames, people: Int32Array): Column[] {
  return Array.from(names, ([name, personal]) => {
    const column = ofPeople.find((candidate) => candidate.name === personal) as Column;
    return { ...takeColumn(column, people), name };
  });
}

/** The columns that hold labels, even if as numbers. */
export function codedNames(parts: readonly PlainColumn[]): Set<string> {
  const coded = parts.filter(
    ({ role }) => role !== 'number' && role !== 'date' && role !== 'weight',
  );
  return new Set(coded.map(({ column }) => column.name));
}

/** The person's columns, copied to each of their linked rows. */
export function givenColumns(
  ofPeople: readonly Column[],
  names: GivenNames,
  owners: Int32Array,
  coded: ReadonlySet<string>,
): PlainColumn[] {
  return takeGiven(ofPeople, names, owners).map((column) => {
    const isLabel = column.type === 'text' || coded.has(names.get(column.name) as string);
    return { column, role: isLabel ? 'category' : column.type, settings: {}, isGiven: true };
  });
}

/** The new people who have rows in a table, and their positions among all the new people. */
export function ownersAmong(
  ofPeople: readonly Column[],
  table: string,
  names: GivenNames,
): Owners & { people: Int32Array } {
  const counts = ofPeople.find(({ name }) => name === countName(table));
  const values = counts?.type === 'number' ? counts.values : new Float64Array(0);
  const people = keepRows(allRows(values.length), (person) => values[person] > 0);
  return { people, columns: takeGiven(ofPeople, names, people), sizes: takeValues(values, people) };
}
