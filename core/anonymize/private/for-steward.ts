// What the steward's screen and the review need. It is measured on the source, and no part of it
// may reach the release or the report.

import type { Notice } from '../../base/notice.ts';
import { expandColumn } from '../../recipe/codecs/codecs.ts';
import { idleFormulaNotices } from '../../recipe/formulas.ts';
import { withoutCodes } from '../../recipe/missing-codes.ts';
import { MIN_SHARED, POOLED_LABEL, type ColumnRecipe, type Recipe } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import type { Column, Table } from '../../table/table.ts';
import { percent } from '../../wording/numbers.ts';
import { quoted } from '../../wording/text.ts';
import { PARAMETERS } from '../parameters.ts';
import type { Release } from '../release.ts';
import type { ColumnPlan } from './column-plan.ts';
import { coarsened } from './finish.ts';
import type { Measurements } from './learn/measure.ts';
import { BLANK_CELL, REST_CELL } from './question.ts';

function noticeOf({ column: { name: column, isComputed }, layout, margins }: ColumnPlan): Notice[] {
  if (isComputed) return [];
  const counts = margins.at(0)?.counts ?? [];
  const remedy = `Declare its ${layout.kind === 'labels' || layout.kind === 'options' ? 'labels' : 'range'} as public, release fewer columns, or choose a weaker guarantee.`;
  if (!counts.some((count, cell) => count > 0 && cell !== BLANK_CELL && cell !== REST_CELL)) {
    const message = `Nothing in ${quoted(column)} stands out from the noise, so none of its values is released. ${remedy}`;
    return [{ code: 'lost-in-noise', level: 'warning', column, message }];
  }
  if (layout.kind !== 'labels' || counts[REST_CELL] === 0) return [];
  const message = `In ${quoted(column)}, about ${percent(counts[REST_CELL] / sumOf(counts))} hold labels too rare for the guarantee, which became ${quoted(POOLED_LABEL)}. ${remedy}`;
  return [{ code: 'pooled-labels', level: 'info', column, message }];
}

/** Compound cells taken apart, so that the review compares amounts with amounts. */
function plainColumns(column: Column, settings: ColumnRecipe): Column[] {
  if (!settings.codec || settings.coarsen || column.type !== 'text') return [column];
  const { parts } = expandColumn(column, settings, (rows) => rows.length >= MIN_SHARED);
  return parts.map((part) => part.column);
}

export function forSteward(
  source: Table,
  released: Table,
  recipe: Recipe,
  { plans, unitCount }: Measurements,
): Pick<Release, 'original' | 'plain' | 'method' | 'losses' | 'notices'> {
  const settingsOf = new Map<string, ColumnRecipe>(
    plans.map(({ column }) => [column.name, column]),
  );
  const each = (
    table: Table,
    map: (column: Column, settings: ColumnRecipe) => Column[],
  ): Table => ({
    ...table,
    columns: table.columns.flatMap((column) => {
      const settings = settingsOf.get(column.name);
      return settings ? map(column, settings) : [];
    }),
  });
  const original = each(source, (column, settings) => {
    const codes = settings.keepMissingCodes ? [] : (settings.missingCodes ?? []);
    return [coarsened(withoutCodes(column, codes), settings)];
  });
  const [table, release] = [original, released].map((own) =>
    each(own, (column, settings) =>
      settings.role === 'cluster' ? [] : plainColumns(column, settings),
    ),
  );
  const { variant, mode, round } = recipe;
  const structure = { fields: [], rules: [], leftOut: [], offsets: [] };
  return {
    original,
    plain: { source: { table, columns: [], sourceNames: new Map() }, sample: table, release },
    method: {
      variant,
      mode,
      round,
      unitCount,
      structure,
      parameters: PARAMETERS,
      strata: { merged: [] },
      threshold: -1,
    },
    losses: [],
    notices: [...plans.flatMap(noticeOf), ...idleFormulaNotices(recipe)],
  };
}
