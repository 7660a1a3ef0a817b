import type { Grouping } from '../../anonymize/model/grouping.ts';
import type { Loss } from '../../anonymize/protect/account.ts';
import type { Method } from '../../anonymize/release.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import { noProgress, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { sampleTable } from '../../distance/sample.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { findUnits, type UnitGuess } from '../../recipe/units/find-units.ts';
import { isConstantWithin } from '../../recipe/units/grouping.ts';
import { dot, runningSums } from '../../stats/moments.ts';
import { countBelow } from '../../stats/sorted.ts';
import type { Table } from '../../table/table.ts';
import { allRows, takeRows } from '../../table/take.ts';
import { countUnits, firstRowsOf, unitRowsOf } from '../../table/units.ts';
import { count, quoted } from '../../wording/text.ts';
import type { EarlierRelease, ReviewOptions } from '../finding.ts';
import { selectColumns, varies, type Pair } from '../measures/columns.ts';
import { findEqualRows, type EqualRows } from '../measures/equal-rows.ts';
import { identifiersLeftIn, type LeftIn } from '../measures/identifiers.ts';
import type { Skipped } from '../skipped.ts';
import { samplingNote } from '../wording.ts';
import { resolveOptions } from './options.ts';
import { profilesOf } from './profiles.ts';
import type { Trial } from './trial.ts';

const SAMPLE_ROWS = 20_000;

/** How a release of ours was made. */
export interface Provenance {
  readonly recipe: Recipe;
  readonly grouping: Grouping;
  readonly method: Method;
  readonly losses: readonly Loss[];
  /** The source's column that a compared one is, or is a part of. */
  readonly sourceNames: ReadonlyMap<string, string>;
}

/** For a release of ours, `original` is the protected sample. */
export interface Subject extends Pair {
  readonly trials: readonly Trial[] | Skipped;
  /** The source and the release with all their columns, as the files hold them. */
  readonly files: Pair;
  readonly weight?: string;
  /** Absent where no history was looked at. */
  readonly earlier?: readonly EarlierRelease[];
  /** Present for a release of ours. */
  readonly provenance?: Provenance;
  /** Another tool's released columns that are not in the original, or hold another kind of value there. */
  readonly unmatched?: readonly string[];
}

/** What the checks share, worked out once. It is plain data, so any thread can run a check. */
export interface Evidence extends Omit<Subject, 'files'> {
  /** The columns that seem to tell whose each row of the source is. */
  readonly unitGuess: UnitGuess | null;
  readonly equalRows: EqualRows;
  /** The original with each repeated record once, so that a twin does not pass for a crowd. */
  readonly people: Table;
  /** People or households, where one has several rows; else the rows of `people`. */
  readonly peopleCount: number;
  readonly identifiers: readonly LeftIn[];
  /** Random rows of a long table, all of a short one, with any labels that name people masked. */
  readonly unweighted: Pair;
  /** The same, drawn by weight where there is one, with the sentences that say so. */
  readonly sample: Pair & { readonly note?: string };
  readonly options: ReviewOptions;
  /** The key of the noise in a report's figures of the source. See `blurOf`. */
  readonly secret: Key;
  /** The same evidence with one row a person. There, `sourceRows` leads back to the source. */
  readonly views: readonly Evidence[];
  readonly sourceRows?: Int32Array;
}

/** `secret` is a key that no reader of the report can know. */
export function gatherEvidence(
  subject: Subject,
  chosen: ReviewOptions,
  { key, secret }: { key: Key; secret: Key },
  progress: Progress,
): Evidence {
  const { files, ...compared } = subject;
  const { original, release, weight } = compared;
  const random = new RandomStream(deriveKey(key, 'sample'));
  const identifiers = identifiersLeftIn(subject);
  const masked = identifiers.filter(({ isPersonal }) => isPersonal).map(({ name }) => name);
  const [before, after] = [original, release].map((table) =>
    withMaskedLabels(sampleTable(table, SAMPLE_ROWS, random), masked),
  );
  const isLong = Math.max(original.rowCount, release.rowCount) > SAMPLE_ROWS;
  const sample = {
    original: drawnByWeight(before, weight, random),
    release: drawnByWeight(after, weight, random),
    note: samplingNote(
      isLong && `Measured on at most ${count(SAMPLE_ROWS)} random rows of each table.`,
      weight !== undefined && weightingNote(original, weight),
    ).sampled,
  };
  const rows = rowEvidence(subject, progress);
  const evidence: Evidence = {
    ...compared,
    ...rows,
    unitGuess: findUnits(files.original),
    peopleCount: peopleIn(original, rows.people, compared.provenance),
    identifiers,
    sample,
    unweighted: { original: before, release: after },
    options: resolveOptions(chosen, sample.original),
    secret,
    views: [],
  };
  return { ...evidence, views: personViews(evidence) };
}

/** The evidence with the true source in place of the protected sample. */
export function withOriginal(evidence: Evidence, original: Table, progress: Progress): Evidence {
  const rows = rowEvidence({ original, release: evidence.release }, progress);
  const own = {
    ...evidence,
    ...rows,
    original,
    peopleCount: peopleIn(original, rows.people),
    views: [],
  };
  return { ...own, views: personViews(own) };
}

/** A sample stands for as many units as the release has. */
function peopleIn({ units, rowCount }: Table, people: Table, provenance?: Provenance): number {
  if (provenance?.recipe.mode === 'realistic') return provenance.method.unitCount;
  return units ? countUnits(allRows(rowCount), units) : people.rowCount;
}

function rowEvidence(
  { original, release }: Pair,
  progress: Progress,
): Pick<Evidence, 'equalRows' | 'people'> {
  const equalRows = findEqualRows({ original, release }, progress);
  return {
    equalRows,
    people: equalRows.withoutRepeats ? takeRows(original, equalRows.withoutRepeats) : original,
  };
}

const FEWEST_UNIQUES = 10;

/** Each person's first row, and the columns that belong to the person where those can point to one. */
function personViews(evidence: Evidence): Evidence[] {
  if (!evidence.original.units) return [];
  const people = unitRowsOf(evidence.original);
  const sourceRows = firstRowsOf(people);
  const [original, release] = [evidence.original, evidence.release].map(profilesOf);
  const viewOf = (names: readonly string[]): Evidence => {
    const pair = {
      original: selectColumns(original, names),
      release: selectColumns(release, names),
    };
    return { ...evidence, ...pair, ...rowEvidence(pair, noProgress), sourceRows };
  };
  const names = evidence.original.columns.map(({ name }) => name);
  const constant = evidence.original.columns
    .filter((column) => varies(column) && isConstantWithin(column, people))
    .map(({ name }) => name);
  const own = constant.length > 0 ? [viewOf(constant)] : [];
  return [viewOf(names), ...own.filter(({ equalRows }) => equalRows.uniques >= FEWEST_UNIQUES)];
}

function withMaskedLabels(table: Table, names: readonly string[]): Table {
  const columns = table.columns.map((column) =>
    column.type === 'text' && names.includes(column.name)
      ? { ...column, labels: column.labels.map((_, code) => `(withheld ${code + 1})`) }
      : column,
  );
  return { ...table, columns };
}

/** Another tool may have dropped the weight, and then neither table is compared with it. */
function weightingNote({ columns }: Table, weight: string): string {
  return columns.some(({ name, type }) => name === weight && type !== 'text')
    ? `Rows count by ${quoted(weight)}.`
    : `Rows are not weighted, since ${quoted(weight)} is not a column of numbers in both tables.`;
}

/** Systematic sampling in proportion to the weights, of as many rows as they are worth (Kish). */
function drawnByWeight(table: Table, name: string | undefined, random: RandomStream): Table {
  const column = table.columns.find((each) => each.name === name);
  if (!column || column.type === 'text' || !varies(column)) return table;
  const weights = column.values.map((weight) => (weight > 0 ? weight : 0));
  const below = runningSums(weights);
  const total = below[weights.length];
  const [length, start] = [Math.round((total * total) / dot(weights, weights)), random.uniform()];
  return length > 0
    ? takeRows(
        table,
        Int32Array.from(
          { length },
          (_, i) => countBelow(below, ((i + start) * total) / length) - 1,
        ),
      )
    : table;
}
