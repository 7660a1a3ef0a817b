import { tableOfRows } from '../../anonymize/field-columns.ts';
import { fit } from '../../anonymize/fit/fit.ts';
import type { Context } from '../../anonymize/linked/context.ts';
import { drawForOwners } from '../../anonymize/linked/draw-for-owners.ts';
import { ownersAmong } from '../../anonymize/linked/given.ts';
import { peopleRecipe } from '../../anonymize/linked/prepare-tables.ts';
import { ownColumnsOf, type LinkedRelease } from '../../anonymize/linked/study-release.ts';
import { summariesOf } from '../../anonymize/linked/summaries.ts';
import { settingFor } from '../../anonymize/noise.ts';
import { protect } from '../../anonymize/protect/protect.ts';
import { sampleMask } from '../../anonymize/protect/secret-sample.ts';
import type { Release } from '../../anonymize/release.ts';
import { InputError } from '../../base/errors.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import { keepRows } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { allRows, takeCodes, takeRows } from '../../table/take.ts';
import {
  FEWEST_PEOPLE,
  HALF_TABLE,
  MOST_DILUTED_ROWS,
  withLabelsOf,
  type Trial,
} from '../evidence/trial.ts';
import type { Skipped } from '../skipped.ts';

/** Each half has at most so many people, and about so many linked rows. */
const MOST = { people: 2500, rows: 10_000 };
/** A study of up to so many rows in all is rehearsed on both halves, for a steadier figure. */
const BOTH_HALVES_ROWS = 6000;

export interface Study {
  readonly people: Release;
  readonly linked: readonly LinkedRelease[];
  readonly recipe: Recipe;
}

/** Some of the people's plain columns, and their rows in each linked table. */
interface Part {
  readonly people: Table;
  readonly linked: readonly { readonly table: Table; readonly owners: Int32Array }[];
}

function partWith({ people, linked }: Study, chosen: Int32Array): Part {
  const { table } = people.plain.source;
  const positions = new Int32Array(table.rowCount).fill(-1);
  chosen.forEach((person, position) => (positions[person] = position));
  return {
    people: takeRows(table, chosen),
    linked: linked.map(({ plain, link: { owners } }) => {
      const rows = keepRows(allRows(owners.length), (row) => positions[owners[row]] >= 0);
      return {
        table: takeRows(plain.source.table, rows),
        owners: takeCodes(positions, takeCodes(owners, rows)),
      };
    }),
  };
}

/** Protects, fits and draws some rows of one table, as its release was made. */
function releaseOf(
  rows: Table,
  { plain, method, given }: Release & Partial<Pick<LinkedRelease, 'given'>>,
  recipe: Recipe,
  { sample: shared, owners }: Omit<Context, 'columns'>,
  key: Key,
  progress: Progress,
): Table {
  const columns = plain.source.columns.map((part, j) => ({
    ...part,
    column: rows.columns[j],
    ...(given?.has(part.column.name) && { isGiven: true as const }),
  }));
  const source = { ...plain.source, table: rows, columns };
  const sample = protect(
    source,
    recipe,
    method.parameters,
    deriveKey(key, 'protect'),
    partOf(progress, 0, 0.3),
    shared,
  );
  const model = fit(sample, deriveKey(key, 'fit'), partOf(progress, 0.3, 0.7), method.threshold);
  const drawn = drawForOwners(model, owners, deriveKey(key, 'draw'), partOf(progress, 0.7, 1));
  return withLabelsOf(rows, tableOfRows(drawn, rows));
}

function summariesIn(
  { link: { name }, ...release }: LinkedRelease,
  { table, owners }: Part['linked'][number],
  people: number,
): Table['columns'] {
  return summariesOf({ name, columns: ownColumnsOf(table, release), owners }, people);
}

function releasePart(study: Study, part: Part, key: Key, progress: Progress): Part {
  const unitCount = part.people.rowCount;
  const isSampled = sampleMask(unitCount, settingFor(study.people.method, key, 'sample'));
  const stretch = (at: number): Progress =>
    partOf(progress, at / (part.linked.length + 1), (at + 1) / (part.linked.length + 1));
  const people = releaseOf(
    part.people,
    study.people,
    peopleRecipe(study.recipe),
    { sample: { isSampled, unitCount } },
    key,
    stretch(0),
  );
  const known = [...people.columns];
  const linked = study.linked.map((release, at) => {
    const { table: rows, owners: before } = part.linked[at];
    const owners = ownersAmong(known, release.link.name, release.given);
    if (Math.min(owners.people.length, new Set(before).size) < FEWEST_PEOPLE)
      throw new InputError('Too few people.');
    const sample = {
      isSampled: Uint8Array.from(before, (owner) => isSampled[owner]),
      unitCount: owners.people.length,
    };
    const table = releaseOf(
      rows,
      release,
      release.link.recipe,
      { sample, owners },
      deriveKey(key, 'linked', at),
      stretch(at + 1),
    );
    const made = {
      table,
      owners: table.units ? takeCodes(owners.people, table.units) : owners.people,
    };
    known.push(...summariesIn(release, made, unitCount));
    return made;
  });
  return { people, linked };
}

/** One row for each person, with a summary of their rows in every table: what an attacker who joins the tables has. */
function profilesOf(study: Study, { people, linked }: Part): Table {
  const summaries = linked.flatMap((rows, at) =>
    summariesIn(study.linked[at], rows, people.rowCount),
  );
  return { ...people, columns: [...people.columns, ...summaries] };
}

/** Releases all the tables for half of the people. It gives the people's trials, and then each linked table's. */
export function rehearseStudy(study: Study, key: Key, progress: Progress): (Trial[] | Skipped)[] {
  const tables = [study.people, ...study.linked];
  const peopleCount = study.people.plain.source.table.rowCount;
  const rowCount = sumOf(tables.map(({ plain }) => plain.source.table.rowCount));
  const most = Math.min(
    MOST.people,
    Math.max(500, Math.round((MOST.rows * peopleCount) / rowCount)),
  );
  const size = Math.min(peopleCount >> 1, most);
  const order = new RandomStream(deriveKey(key, 'halves')).permutation(peopleCount);
  const halves = [0, 1].map((side) =>
    partWith(study, order.slice(side * size, (side + 1) * size).sort()),
  );
  const dilution = Math.max(1, Math.min(peopleCount, MOST_DILUTED_ROWS) / (2 * size));
  const sides = rowCount <= BOTH_HALVES_ROWS ? [0, 1] : [0];
  const note = `Rehearsed on all the tables together, with ${size === most ? 'some' : 'half'} of the people, and as many others as the control.`;
  try {
    const trials = sides.map((side) => {
      const [inside, outside] = [halves[side], halves[1 - side]];
      const rehearsing = partOf(progress, side / sides.length, (side + 1) / sides.length);
      const released = releasePart(study, inside, deriveKey(key, 'rehearsal', side), rehearsing);
      const views = [inside, outside, released].map((part) => [
        profilesOf(study, part),
        ...part.linked.map(({ table }) => table),
      ]);
      return tables.map((_, at): Trial => ({
        inside: views[0][at],
        outside: views[1][at],
        release: views[2][at],
        variance: HALF_TABLE * dilution,
        note,
      }));
    });
    return tables.map((_, at) => trials.map((ofSide) => ofSide[at]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return tables.map(() => ({
      skipped: 'Too few people have linked rows to rehearse on half of them.',
    }));
  }
}
