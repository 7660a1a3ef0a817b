import { draw } from '../../anonymize/draw/draw.ts';
import { tableOfRows } from '../../anonymize/field-columns.ts';
import { isGroupBy } from '../../anonymize/field.ts';
import { fit } from '../../anonymize/fit/fit.ts';
import type { PlainSource } from '../../anonymize/protect/expand.ts';
import { protect } from '../../anonymize/protect/protect.ts';
import { inTermsOf } from '../../anonymize/protect/recode.ts';
import type { Method } from '../../anonymize/release.ts';
import { rowsOfStrata } from '../../anonymize/strata.ts';
import { InputError } from '../../base/errors.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { sampleRows, sampleTable } from '../../distance/sample.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { average } from '../../stats/lists.ts';
import { BLANK_CODE, type Table } from '../../table/table.ts';
import { allRows, takeRows } from '../../table/take.ts';
import { countUnits, joinRows, rowsOfUnit, unitRowsOf } from '../../table/units.ts';
import { count, counted } from '../../wording/text.ts';
import { unitWords } from '../../wording/units.ts';
import type { Pair } from '../measures/columns.ts';
import { sampleRegions } from '../measures/regions.ts';
import type { Skipped } from '../skipped.ts';
import { profilesOf } from './profiles.ts';

export const FEWEST_PEOPLE = 10;
const MOST_ROWS = 5000;
/** A table of up to so many rows is rehearsed on both halves, for a steadier figure. */
const BOTH_HALVES_ROWS = 3000;
/** A long table's strata are thinned, but to no fewer rows than this. */
const STRATUM_ROWS = 400;

/** A longer table is taken to hide its people no better than one of so many rows. */
export const MOST_DILUTED_ROWS = 50_000;

// Variances of the difference between source and reference; see `referenceMix`. Ten reference rows
// for each source row give 1.1. Half a table doubles each person's mark, which 2.2 would offset; but
// its model has fewer statistics too, and a caution missed is worse than one too many.
const AMPLE_REFERENCE = 1.1;
export const HALF_TABLE = 1.8;

/** A release, people who went into it, and people like them who did not. */
export interface Trial {
  readonly inside: Table;
  readonly outside: Table;
  readonly release: Table;
  /** How noisy an attacker's reference must be for this trial to stand for the exported table. */
  readonly variance: number;
  readonly note: string;
}

/** Protects, fits and draws on half of the people of each stratum. In a long table it takes part of them. */
export function rehearse(
  source: PlainSource,
  recipe: Recipe,
  method: Method,
  key: Key,
  progress: Progress,
): Trial[] | Skipped {
  const original = source.table;
  const random = new RandomStream(deriveKey(key, 'rehearsal'));
  const { halves, dilution } = halve(source, method, random);
  const people = Math.min(...halves.map((rows) => countUnits(rows, original.units)));
  if (people < FEWEST_PEOPLE)
    return { skipped: 'The source has too few people to rehearse on half of them.' };
  const sides = original.rowCount <= BOTH_HALVES_ROWS ? [0, 1] : [0];
  const { many } = unitWords(recipe.units?.kind);
  const size = original.units ? `about half of the ${many}` : counted(people, 'row');
  const note = `Rehearsed with the same settings on ${dilution > 1 && original.units ? `some of the ${many}` : size}, with as many others as the control${sides.length > 1 ? ', and then the other way round' : ''}.`;
  try {
    return sides.map((side) => {
      const [inside, outside] = [halves[side], halves[1 - side]].map((rows) =>
        takeRows(original, rows),
      );
      const part = partOf(progress, side / sides.length, (side + 1) / sides.length);
      const half = {
        ...source,
        table: inside,
        columns: source.columns.map((plain, j) => ({ ...plain, column: inside.columns[j] })),
      };
      const keyFor = (step: string): Key => deriveKey(key, 'rehearsal', side, step);
      const sample = protect(
        half,
        recipe,
        method.parameters,
        keyFor('protect'),
        partOf(part, 0, 0.3),
      );
      const model = fit(sample, keyFor('fit'), partOf(part, 0.3, 0.7), method.threshold);
      const drawn = tableOfRows(draw(model, keyFor('draw'), partOf(part, 0.7, 1)), inside);
      const release = withLabelsOf(inside, drawn);
      return { inside, outside, release, variance: HALF_TABLE * dilution, note };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { skipped: 'These settings cannot run on half of the rows, so there was no rehearsal.' };
  }
}

/** Half of the rows can lack a label, and then number the others differently. */
export function withLabelsOf(model: Table, table: Table): Table {
  const columns = table.columns.map((column, j) => {
    const own = model.columns[j];
    if (column.type !== 'text' || own.type !== 'text') return column;
    const known = new Map(own.labels.map((label, code) => [label, code]));
    const codes = column.codes.map((code) => known.get(column.labels[code]) ?? BLANK_CODE);
    return { ...own, codes };
  });
  return { ...table, columns };
}

/** `dilution` is how many times as many people share a model in the export as in the two halves. */
function halve(
  { table: original, columns }: PlainSource,
  method: Method,
  random: RandomStream,
): { halves: Int32Array[]; dilution: number } {
  const { rowCount, units } = original;
  const groupBy = method.structure.fields.flatMap((field, j) =>
    isGroupBy(field) && !units ? [inTermsOf(field, columns[j])] : [],
  );
  const strata =
    groupBy.length > 0 ? rowsOfStrata(groupBy, method.strata, rowCount) : [allRows(rowCount)];
  const ofUnits = units && unitRowsOf(original);
  // A table of long histories needs more rows, to have people enough.
  const most = 2 * MOST_ROWS * (ofUnits ? clamp(rowCount / ofUnits.count / 5, 1, 5) : 1);
  const halves: Int32Array[][] = [[], []];
  const shares: number[] = [];
  let [taken, turn] = [0, 0];
  for (const at of random.permutation(strata.length)) {
    if (taken >= most) break;
    const share = Math.min(1, Math.max(most / rowCount, STRATUM_ROWS / strata[at].length));
    const size = ofUnits?.count ?? strata[at].length;
    const wanted = Math.max(2 * FEWEST_PEOPLE, Math.round(share * size));
    for (const person of random.shuffle(sampleRows(size, wanted, random))) {
      const rows = ofUnits ? rowsOfUnit(ofUnits, person) : strata[at].subarray(person, person + 1);
      halves[turn++ % 2].push(rows);
      taken += rows.length;
    }
    shares.push(share);
  }
  const dilution =
    method.mode === 'realistic'
      ? Math.min(rowCount, MOST_DILUTED_ROWS) / taken
      : 1 / average(shares);
  return {
    halves: halves.map((people) => joinRows(people).sort()),
    dilution: Math.max(1, dilution),
  };
}

export function holdoutTrial(
  { original, release, holdout }: Pair & { holdout?: Table },
  key: Key,
): Trial[] | Skipped {
  if (!holdout) {
    return {
      skipped:
        'This needs the recipe, or a holdout: rows from the same population that the release’s maker never saw.',
    };
  }
  const random = new RandomStream(deriveKey(key, 'holdout'));
  const [inside, released, outside] = sampleRegions(
    [original, release, holdout],
    2 * MOST_ROWS,
    random,
  );
  const [members, others] = [inside, outside].map((table) =>
    countUnits(allRows(table.rowCount), table.units),
  );
  if (Math.min(members, others) < FEWEST_PEOPLE || released.rowCount === 0) {
    return { skipped: 'The holdout has too few rows like the original’s to serve as a control.' };
  }
  const note = `Measured on ${count(inside.rowCount)} rows of the original and ${count(outside.rowCount)} of the holdout.`;
  return [{ inside, outside, release: released, variance: AMPLE_REFERENCE, note }];
}

/** The trial with one row for each person, and as many of them inside as outside. */
export function evenTrial(trial: Trial, random: RandomStream): Trial {
  const [inside, outside, release] = [trial.inside, trial.outside, trial.release].map(profilesOf);
  const size = Math.min(inside.rowCount, outside.rowCount);
  return {
    ...trial,
    release,
    inside: sampleTable(inside, size, random),
    outside: sampleTable(outside, size, random),
  };
}
