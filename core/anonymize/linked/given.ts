import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import { keepRows } from '../../table/rows.ts';
import type { Column, Table } from '../../table/table.ts';
import { allRows, takeColumn, takeValues } from '../../table/take.ts';
import type { Setting } from '../noise.ts';
import type { PlainColumn } from '../protect/expand.ts';
import type { Owners } from './context.ts';
import { noisyMerits } from './merit.ts';
import { countName } from './summaries.ts';

/** Each given column is copied to every linked row, so a long table takes fewer. */
const GIVEN = { fewest: 12, most: 40, cells: 12_000_000 };

/** For each given column, its name in the linked table and its name among the people. */
export type GivenNames = ReadonlyMap<string, string>;

interface LinkedTable {
  readonly name: string;
  readonly table: Table;
  readonly owners: Int32Array;
  /** The release's number of rows. The source's could be one person's doing. */
  readonly rowCount: number;
}

/** The `most` best, dates first. They keep their order, which therefore tells nothing. */
function bestOf(columns: readonly Column[], most: number, merits: readonly number[]): Column[] {
  const byMerit = ranked([...columns.keys()], (at) => merits[at]);
  const best = new Set(ranked(byMerit, (at) => Number(columns[at].type === 'date')).slice(0, most));
  return columns.filter((_, at) => best.has(at));
}

/**
 * The people's columns that a linked table is drawn to suit. Where there are too many, dates come
 * first, since they bound its own, and then those that say most of its rows in the secret sample.
 */
export function chooseGiven(
  ofPeople: readonly Column[],
  linked: LinkedTable,
  isSampled: Uint8Array,
  setting: Setting,
): GivenNames {
  const candidates = ofPeople.filter((column) => column.name !== countName(linked.name));
  const most = clamp(Math.floor(GIVEN.cells / linked.rowCount), GIVEN.fewest, GIVEN.most);
  const chosen =
    candidates.length > most
      ? bestOf(candidates, most, noisyMerits(candidates, linked, isSampled, setting))
      : candidates;
  const nameHere = (personal: string): string =>
    linked.table.columns.some(({ name }) => name === personal)
      ? `${personal} (of the person)`
      : personal;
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
