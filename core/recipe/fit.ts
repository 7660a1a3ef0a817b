import type { Notice } from '../base/notice.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { Column, Table } from '../table/table.ts';
import { listed, quoted } from '../wording/text.ts';
import { noticesFor } from './notices.ts';
import type { Proposal } from './propose.ts';
import {
  RECIPE_VERSION,
  unitKeyOf,
  type AddedRule,
  type ColumnRecipe,
  type Recipe,
} from './recipe.ts';
import { retypedColumn, type Fitted } from './retyped.ts';

/** A saved recipe on another table. Nothing is released that the recipe did not ask for. */
export function fitRecipe(given: Recipe, table: Table, progress: Progress = noProgress): Proposal {
  const present = new Set(table.columns.map(({ name }) => name));
  const { recipe: saved, notices: unitNotices } = fitUnits(given, present);
  const savedByName = new Map(saved.columns.map((settings) => [settings.name, settings]));
  const fits = (rule: AddedRule): boolean => rule.columns.every((name) => present.has(name));
  const fitted = table.columns.map((column, position) => {
    progress(position / table.columns.length, 'Looking at the columns');
    return fitColumn(column, savedByName.get(column.name));
  });
  const columns = fitted.map(({ settings }) => settings);
  const recipe: Recipe = {
    ...saved,
    version: RECIPE_VERSION,
    columns,
    ...(saved.rulesAdded && { rulesAdded: saved.rulesAdded.filter(fits) }),
  };
  const notices = [
    ...fitted.flatMap(({ notice }) => notice ?? []),
    ...[...savedByName.keys()].filter((name) => !present.has(name)).map(missingColumn),
    ...unitNotices,
    ...(saved.rulesAdded ?? []).filter((rule) => !fits(rule)).map(missingRule),
    ...noticesFor(table, recipe),
  ];
  progress(1);
  return { recipe, reasons: fitted.map(({ reason }) => reason), notices };
}

/** What is left of a person's id without one of its columns is no id, so people are found afresh. */
function fitUnits(
  saved: Recipe,
  present: ReadonlySet<string>,
): { recipe: Recipe; notices: Notice[] } {
  const gone = (unitKeyOf(saved) ?? []).filter((name) => !present.has(name));
  const isStale = saved.units?.by.some((name) => !present.has(name));
  if (gone.length === 0)
    return { recipe: isStale ? { ...saved, units: undefined } : saved, notices: [] };
  const columns = saved.columns.map((settings): ColumnRecipe =>
    settings.role === 'unit' ? { ...settings, role: 'drop' } : settings,
  );
  const message = `The recipe tells people apart by ${listed(gone.map(quoted))}, which this source lacks, so they are looked for afresh. If a person can have several rows, give their id the role unit.`;
  return {
    recipe: { ...saved, columns, units: undefined },
    notices: [{ code: 'missing-unit', level: 'warning', message }],
  };
}

function missingRule({ columns }: AddedRule): Notice {
  const message = `The recipe’s rule on ${listed(columns.map(quoted))} is left out, since this source lacks one of them. Add it again if a column was renamed.`;
  return { code: 'missing-rule', level: 'warning', message };
}

function fitColumn(column: Column, saved: ColumnRecipe | undefined): Fitted {
  if (saved === undefined) return newColumn(column);
  if (saved.type !== column.type) return retypedColumn(column, saved);
  return { settings: withRespelledMembers(column, saved), reason: 'As in the saved recipe.' };
}

/** A merged label stays merged when it comes back in other capitals or spacing. */
function withRespelledMembers(column: Column, saved: ColumnRecipe): ColumnRecipe {
  if (column.type !== 'text' || saved.coarsen?.to !== 'merged') return saved;
  const loose = (label: string): string => label.toLowerCase().replace(/[\s.]+/g, '');
  const listedAlready = new Set(saved.coarsen.groups.flatMap(({ members }) => members));
  const unlisted = column.labels.filter((label) => !listedAlready.has(label));
  const groups = saved.coarsen.groups.map(({ label, members }) => {
    const spellings = new Set(members.map(loose));
    const respelled = unlisted.filter((other) => spellings.has(loose(other)));
    return { label, members: [...members, ...respelled] };
  });
  return { ...saved, coarsen: { to: 'merged', groups } };
}

function newColumn({ name, type }: Column): Fitted {
  const message = `${quoted(name)} is not in the recipe, so it is dropped. Give it a role to release it.`;
  return {
    settings: { name, type, role: 'drop' },
    reason: 'New since the recipe was saved: dropped until you give it a role.',
    notice: { code: 'new-column', level: 'warning', message, column: name },
  };
}

function missingColumn(name: string): Notice {
  const message = `The recipe’s column ${quoted(name)} is not in this source. If it was renamed, give the new column a role.`;
  return { code: 'missing-column', level: 'warning', message, column: name };
}
