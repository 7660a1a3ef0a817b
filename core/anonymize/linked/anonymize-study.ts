import { InputError } from '../../base/errors.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { columnsNamed } from '../../recipe/linked/find-link.ts';
import { idColumnsOf } from '../../recipe/linked/linked-recipe.ts';
import type { Link } from '../../recipe/linked/links.ts';
import { NOBODY } from '../../recipe/linked/match-ids.ts';
import { keepsValues, type ColumnRecipe, type Recipe } from '../../recipe/recipe.ts';
import { runningSums } from '../../stats/moments.ts';
import { keepRows } from '../../table/rows.ts';
import type { Column, Table } from '../../table/table.ts';
import { allRows, takeCodes, takeColumn, takeRows } from '../../table/take.ts';
import { quoted } from '../../wording/text.ts';
import { anonymize } from '../anonymize.ts';
import { settingFor } from '../noise.ts';
import { PARAMETERS, parametersFor } from '../parameters.ts';
import type { PlainColumn } from '../protect/expand.ts';
import { sampleMask } from '../protect/secret-sample.ts';
import type { Release } from '../release.ts';
import { runKey } from '../run-key.ts';
import { chooseGiven, codedNames, givenColumns, ownersAmong, type GivenNames } from './given.ts';
import { countsOf, summariesOf } from './summaries.ts';

/** A linked table's release. Its plain tables have its own columns, and then the given ones. */
export interface LinkedRelease extends Release {
  /** The table as it was anonymized: without the rows that are nobody's. */
  readonly link: Link;
  readonly given: GivenNames;
  /** For each released row, its person's row in the people's release. */
  readonly owners: Int32Array;
}

/** The people's release. Its plain tables end in each linked table's number of rows. */
export interface StudyRelease extends Release {
  readonly linked?: readonly LinkedRelease[];
}

/** The recipe that the table of people runs by: its id is unique, and names no further rows. */
export function peopleRecipe(recipe: Recipe): Recipe {
  return { ...recipe, linked: undefined, units: { ...recipe.units, by: [] } };
}

/** The linked table with its id's columns taken from the people's, in the given people's rows. */
function withIdsOf(
  people: readonly Column[],
  table: Table,
  ids: readonly string[],
  owners: Int32Array,
): Table {
  const columns = table.columns.map((column) => {
    const id = people[ids.indexOf(column.name)];
    return id
      ? { ...takeColumn(id, owners), name: column.name, description: column.description }
      : column;
  });
  return { ...table, columns };
}

/** Leaves out the rows that are nobody's. A table that is drawn to suit its people has no groups of its own. */
export function readyToRun(link: Link, peopleIds: readonly Column[]): Link {
  const kept = keepRows(allRows(link.owners.length), (row) => link.owners[row] !== NOBODY);
  const isWhole = kept.length === link.owners.length;
  const owners = isWhole ? link.owners : takeCodes(link.owners, kept);
  const table = withIdsOf(
    peopleIds,
    isWhole ? link.table : takeRows(link.table, kept),
    link.ids,
    owners,
  );
  const columns = link.recipe.columns.map((settings): ColumnRecipe => {
    if (link.copies.has(settings.name)) return { ...settings, role: 'drop' };
    return settings.role === 'group' ? { ...settings, role: 'category' } : settings;
  });
  const units = { ...link.recipe.units, by: [...link.ids] };
  return { ...link, table, owners, recipe: { ...link.recipe, columns, units } };
}

/** Puts back the columns that repeat the person's, at their places in the source. */
function withCopies(
  people: Table,
  table: Table,
  { table: source, copies }: Link,
  owners: Int32Array,
): Table {
  const columns = source.columns.flatMap(({ name }) => {
    const personal = copies.get(name);
    if (personal === undefined) return columnsNamed(table, [name]);
    return columnsNamed(people, [personal]).map((column) => ({
      ...takeColumn(column, owners),
      name,
    }));
  });
  return { ...table, columns };
}

function releasedColumns({ table, recipe }: Pick<Link, 'table' | 'recipe'>): Table {
  const names = recipe.columns.filter(({ role }) => keepsValues(role)).map(({ name }) => name);
  return { rowCount: table.rowCount, columns: columnsNamed(table, names) };
}

/** It depends on every table, so that a key used twice never draws the same secret sample. */
function studyKey(key: Key, people: Table, recipe: Recipe, links: readonly Link[]): Key {
  return links.reduce(
    (before, link) =>
      runKey(before, { ...releasedColumns(link), units: link.owners }, link.recipe, noProgress),
    runKey(deriveKey(key, 'study'), releasedColumns({ table: people, recipe }), recipe, noProgress),
  );
}

/** A linked table's own columns in one of its plain tables. */
export function ownColumnsOf(
  { columns }: Table,
  { given }: Pick<LinkedRelease, 'given'>,
): Column[] {
  return columns.slice(0, columns.length - given.size);
}

/** What the gate did to a person's column is told once, with the people. */
function toldOfOwnColumns(release: Release, { name }: Link, given: GivenNames): Release {
  return {
    ...release,
    losses: release.losses.filter(({ column }) => !given.has(column)),
    notices: release.notices
      .filter(({ column }) => !given.has(column ?? ''))
      .map((notice) => ({ ...notice, message: `Table ${quoted(name)}: ${notice.message}` })),
  };
}

/**
 * New people, and then their rows in one linked table after another. All tables share one secret
 * sample of people. The people are modelled with their number of rows in each table. A linked table
 * is modelled given that number, the person's columns, and a summary of their rows in earlier tables.
 */
export function anonymizeStudy(
  source: Table,
  recipe: Recipe,
  allLinks: readonly Link[],
  chosenKey: Key,
  progress: Progress = noProgress,
): StudyRelease {
  const ids = idColumnsOf(recipe);
  const links = allLinks.map((link) => readyToRun(link, columnsNamed(source, ids)));
  const key = studyKey(chosenKey, source, recipe, links);
  const peopleCount = source.rowCount;
  const isSampled = sampleMask(
    peopleCount,
    settingFor({ parameters: parametersFor(recipe, PARAMETERS) }, key, 'sample'),
  );
  const rowsBefore = runningSums(
    [source, ...links.map(({ table }) => table)].map(({ rowCount }) => rowCount),
  );
  const stretch = (at: number): Progress =>
    partOf(
      progress,
      rowsBefore[at] / rowsBefore[links.length + 1],
      rowsBefore[at + 1] / rowsBefore[links.length + 1],
    );

  const counts = links.map((link): PlainColumn => ({
    column: countsOf(link, peopleCount),
    role: 'number',
    settings: {},
  }));
  const people = anonymize(source, peopleRecipe(recipe), key, stretch(0), PARAMETERS, {
    columns: counts,
    sample: { isSampled, unitCount: peopleCount },
  });
  const coded = codedNames(people.plain.source.columns);
  const ofSource = [...people.plain.source.table.columns];
  const ofRelease = [...people.plain.release.columns];

  const linked = links.map((link, at): LinkedRelease => {
    const { name, owners } = link;
    const given = chooseGiven(ofSource, { name, owners, table: releasedColumns(link) }, isSampled);
    const newOwners = ownersAmong(ofRelease, name, given);
    if (newOwners.people.length === 0) throw tooFewOwners(link);
    const release = anonymize(
      link.table,
      link.recipe,
      deriveKey(key, 'linked', at),
      stretch(at + 1),
      PARAMETERS,
      {
        columns: givenColumns(ofSource, given, owners, coded),
        sample: {
          isSampled: Uint8Array.from(owners, (owner) => isSampled[owner]),
          unitCount: newOwners.people.length,
        },
        owners: newOwners,
      },
    );
    const { source: before, release: after } = release.plain;
    const releasedOwners = after.units
      ? takeCodes(newOwners.people, after.units)
      : newOwners.people;
    if (at < links.length - 1) {
      ofSource.push(
        ...summariesOf(
          { name, columns: ownColumnsOf(before.table, { given }), owners },
          peopleCount,
        ),
      );
      ofRelease.push(
        ...summariesOf(
          { name, columns: ownColumnsOf(after, { given }), owners: releasedOwners },
          peopleCount,
        ),
      );
    }
    const joined = withIdsOf(
      columnsNamed(people.table, ids),
      release.table,
      link.ids,
      releasedOwners,
    );
    const table = withCopies(people.table, joined, link, releasedOwners);
    const original = withCopies(people.original, release.original, link, owners);
    return {
      ...toldOfOwnColumns(release, link, given),
      table,
      original,
      link,
      given,
      owners: releasedOwners,
    };
  });
  const rules = linked.flatMap(({ link, rules: own }) =>
    own.map((rule) => ({ ...rule, text: `In ${quoted(link.name)}: ${rule.text}` })),
  );
  const notices = [people, ...linked].flatMap((release) => release.notices);
  return { ...people, rules: [...people.rules, ...rules], notices, linked };
}

function tooFewOwners({ name }: Link): InputError {
  return new InputError(
    `So few people have rows in ${quoted(name)} that having any would single them out. Leave this table out.`,
  );
}
