import { InputError } from '../../base/errors.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { columnsNamed } from '../../recipe/linked/find-link.ts';
import { idColumnsOf } from '../../recipe/linked/linked-recipe.ts';
import type { Link } from '../../recipe/linked/links.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { runningSums, sumOf } from '../../stats/moments.ts';
import { tableDigest } from '../../table/digest.ts';
import type { Column, Table } from '../../table/table.ts';
import { takeCodes, takeColumn } from '../../table/take.ts';
import { quoted } from '../../wording/text.ts';
import { anonymize } from '../anonymize.ts';
import { settingFor } from '../noise.ts';
import { PARAMETERS, parametersFor } from '../parameters.ts';
import type { PlainColumn } from '../protect/expand.ts';
import { sampleMask } from '../protect/secret-sample.ts';
import type { Release } from '../release.ts';
import { runKey } from '../run-key.ts';
import { chooseGiven, codedNames, givenColumns, ownersAmong, type GivenNames } from './given.ts';
import { peopleRecipe, readyToRun, withIdsOf } from './prepare-tables.ts';
import { ownColumnsOf, type LinkedRelease, type StudyRelease } from './study-release.ts';
import { countsOf, summariesOf } from './summaries.ts';

/** Puts back the columns that repeat the person's, at their positions in the source. */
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
      runKey(before, tableDigest({ ...releasedColumns(link), units: link.owners }), link.recipe),
    runKey(
      deriveKey(key, 'study'),
      tableDigest(releasedColumns({ table: people, recipe })),
      recipe,
    ),
  );
}

/** What the gate did to a person's column is told once, with the people. */
function withOwnNotices(release: Release, { name }: Link, given: GivenNames): Release {
  return {
    ...release,
    losses: release.losses.filter(({ column }) => !given.has(column)),
    notices: release.notices
      .filter(({ column }) => !given.has(column ?? ''))
      .map((notice) => ({ ...notice, message: `Table ${quoted(name)}: ${notice.message}` })),
  };
}

/** What a linked table is drawn to suit. */
interface People {
  readonly release: Release;
  readonly ids: readonly string[];
  readonly isSampled: Uint8Array;
  /** The people's plain columns, and then summaries of their rows in the tables so far. */
  readonly ofSource: readonly Column[];
  readonly ofRelease: readonly Column[];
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
  const stages = stagesByRows([source, ...links.map(({ table }) => table)], progress);

  const counts = links.map((link): PlainColumn => ({
    column: countsOf(link, peopleCount),
    role: 'number',
    settings: {},
  }));
  const release = anonymize(source, peopleRecipe(recipe), key, stages[0], PARAMETERS, {
    columns: counts,
    sample: { isSampled, unitCount: peopleCount },
  });

  let people: People = {
    release,
    ids,
    isSampled,
    ofSource: release.plain.source.table.columns,
    ofRelease: release.plain.release.columns,
  };
  const linked: LinkedRelease[] = [];
  for (const [at, link] of links.entries()) {
    if (at > 0) people = withSummariesOf(linked[at - 1], people);
    linked.push(anonymizeLinked(link, people, deriveKey(key, 'linked', at), stages[at + 1]));
  }

  const rules = linked.flatMap(({ link, rules: own }) =>
    own.map((rule) => ({ ...rule, text: `In ${quoted(link.name)}: ${rule.text}` })),
  );
  const notices = [release, ...linked].flatMap((each) => each.notices);
  return { ...release, rules: [...release.rules, ...rules], notices, linked };
}

/** Each table's part of the progress, in proportion to its rows. */
function stagesByRows(tables: readonly Table[], progress: Progress): Progress[] {
  const before = runningSums(tables.map(({ rowCount }) => rowCount));
  const total = before[tables.length];
  return tables.map((_, at) => partOf(progress, before[at] / total, before[at + 1] / total));
}

function anonymizeLinked(link: Link, people: People, key: Key, progress: Progress): LinkedRelease {
  const { name, owners } = link;
  const { ofSource, ofRelease, isSampled } = people;
  const rowCount = sumOf(ownersAmong(ofRelease, name, new Map()).sizes);
  const linked = { name, owners, rowCount, table: releasedColumns(link) };
  const setting = settingFor({ parameters: parametersFor(link.recipe, PARAMETERS) }, key, 'given');
  const given = chooseGiven(ofSource, linked, isSampled, setting);
  const newOwners = ownersAmong(ofRelease, name, given);
  if (newOwners.people.length === 0) throw tooFewOwners(link);

  const coded = codedNames(people.release.plain.source.columns);
  const release = anonymize(link.table, link.recipe, key, progress, PARAMETERS, {
    columns: givenColumns(ofSource, given, owners, coded),
    sample: {
      isSampled: Uint8Array.from(owners, (owner) => isSampled[owner]),
      unitCount: newOwners.people.length,
    },
    owners: newOwners,
  });

  const { units } = release.plain.release;
  const releasedOwners = units ? takeCodes(newOwners.people, units) : newOwners.people;
  const newIds = columnsNamed(people.release.table, people.ids);
  const joined = withIdsOf(newIds, release.table, link.ids, releasedOwners);
  return {
    ...withOwnNotices(release, link, given),
    table: withCopies(people.release.table, joined, link, releasedOwners),
    original: withCopies(people.release.original, release.original, link, owners),
    link,
    given,
    owners: releasedOwners,
  };
}

function withSummariesOf(linked: LinkedRelease, people: People): People {
  const { link, plain } = linked;
  const peopleCount = people.isSampled.length;
  const summaries = (table: Table, owners: Int32Array): Column[] =>
    summariesOf({ name: link.name, columns: ownColumnsOf(table, linked), owners }, peopleCount);
  return {
    ...people,
    ofSource: [...people.ofSource, ...summaries(plain.source.table, link.owners)],
    ofRelease: [...people.ofRelease, ...summaries(plain.release, linked.owners)],
  };
}

function tooFewOwners({ name }: Link): InputError {
  return new InputError(
    `So few people have rows in ${quoted(name)} that having any would single them out. Leave this table out.`,
  );
}
