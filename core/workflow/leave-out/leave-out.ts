import { InputError } from '../../base/errors.ts';
import type { Source } from '../../formats/source.ts';
import { columnsNamed } from '../../recipe/linked/find-link.ts';
import { examineLink } from '../../recipe/linked/links.ts';
import { NOBODY } from '../../recipe/linked/match-ids.ts';
import { MIN_SHARED, type Recipe } from '../../recipe/recipe.ts';
import { filledDown, isWrittenOnce, unitsBy } from '../../recipe/units/grouping.ts';
import { withSettledUnits } from '../../recipe/units/settle-units.ts';
import { keepRows } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import type { LeftOut } from '../../wording/left-out.ts';
import { count, counted } from '../../wording/text.ts';
import { conditionOn } from './condition.ts';
import type { IdList } from './id-list.ts';
import { withRows } from './keep-rows.ts';
import { matchList } from './match-list.ts';

export interface Remainder {
  /** The source and its linked tables, less the rows that are left out. */
  readonly source: Source;
  /** Absent without a condition and a list. */
  readonly leftOut?: LeftOut;
}

/** An id that stands only on a person's first row is put on each, since that row may be left out. */
function withIdInEveryRow(table: Table, recipe: Recipe): Table {
  const key = columnsNamed(table, recipe.units?.by ?? []);
  if (!isWrittenOnce(key)) return table;
  return { ...table, columns: table.columns.map((c) => (key.includes(c) ? filledDown(c) : c)) };
}

/** A person leaves with all their rows, whichever id the list has. Their household may stay. */
function withAllTheirRows(isListed: Uint8Array, table: Table, recipe: Recipe): Uint8Array {
  const units = recipe.units?.kind !== 'household' && unitsBy(table, recipe.units?.by ?? []);
  if (!units) return isListed;
  const leaving = new Set(units.filter((_, row) => isListed[row] === 1));
  return Uint8Array.from(units, (unit) => Number(leaving.has(unit)));
}

/** Rows that are nobody's stay, for the link to refuse or omit. */
function linkedRemainders(study: Source, recipe: Recipe, kept: Int32Array): Source[] | undefined {
  const stays = new Set(kept);
  return study.linked?.map((own, at) => {
    const { link, problem } = examineLink(study, recipe, at);
    if (!link) throw new InputError(problem?.message);
    const { owners } = link;
    const isKept = (row: number): boolean => owners[row] === NOBODY || stays.has(owners[row]);
    return withRows(own, keepRows(allRows(owners.length), isKept));
  });
}

/** Takes out the people on the list, and then the rows that fail the recipe's condition. */
export function leaveOut(whole: Source, chosen: Recipe, list?: IdList): Remainder {
  if (chosen.where === undefined && !list) return { source: whole };
  const recipe = withSettledUnits(whole.table, chosen);
  const table = withIdInEveryRow(whole.table, recipe);
  const match = list && matchList(table, recipe, list);
  const leaves = match && withAllTheirRows(match.isListed, table, recipe);
  const unlisted = keepRows(allRows(table.rowCount), (row) => !leaves?.[row]);
  const kept =
    recipe.where === undefined ? unlisted : keepRows(unlisted, conditionOn(table, recipe.where));
  if (kept.length < MIN_SHARED) {
    throw new InputError(
      `That would leave ${counted(kept.length, 'row')} of ${count(table.rowCount)}, and nobody can be hidden among fewer than ${MIN_SHARED}. Change who is left out.`,
    );
  }
  const linked = linkedRemainders(whole, recipe, kept);
  const linkedRows = (tables: readonly Source[] = []): number =>
    tables.reduce((sum, own) => sum + own.table.rowCount, 0);
  return {
    source: { ...withRows({ ...whole, table }, kept), ...(linked && { linked }) },
    leftOut: {
      rowCount: table.rowCount,
      keptRows: kept.length,
      ...(recipe.where !== undefined && { failingRows: unlisted.length - kept.length }),
      ...(linked && { linkedRows: linkedRows(whole.linked) - linkedRows(linked) }),
      ...(match && {
        list: {
          by: match.by,
          rows: table.rowCount - unlisted.length,
          idCount: match.idCount,
          unmatched: match.unmatched,
        },
      }),
    },
  };
}
