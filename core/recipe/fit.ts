import type { Notice } from '../base/notice.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { Column, Table } from '../table/table.ts';
import { quoted } from '../wording/text.ts';
import { isCodeFor, TYPE_CONTENTS } from './check-recipe.ts';
import { factsOf } from './detect/facts.ts';
import { noticesFor } from './notices.ts';
import type { Proposal } from './propose.ts';
import { RECIPE_VERSION, type ColumnRecipe, type Recipe } from './recipe.ts';
import { rolesFor } from './roles.ts';

interface Fitted {
  readonly settings: ColumnRecipe;
  readonly reason: string;
  readonly notice?: Notice;
}

/** A saved recipe on another table. Nothing is released that the recipe did not ask for. */
export function fitRecipe(saved: Recipe, table: Table, progress: Progress = noProgress): Proposal {
  const savedByName = new Map(saved.columns.map((settings) => [settings.name, settings]));
  const present = new Set(table.columns.map(({ name }) => name));
  const fitted = table.columns.map((column, position) => {
    progress(position / table.columns.length, 'Looking at the columns');
    return fitColumn(column, savedByName.get(column.name));
  });
  const columns = fitted.map(({ settings }) => settings);
  const recipe: Recipe = {
    ...saved,
    version: RECIPE_VERSION,
    columns,
    ...settingsThatFit(saved, columns),
  };
  const notices = [
    ...fitted.flatMap(({ notice }) => notice ?? []),
    ...[...savedByName.keys()].filter((name) => !present.has(name)).map(missingColumn),
    ...noticesFor(table, recipe),
  ];
  progress(1);
  return { recipe, reasons: fitted.map(({ reason }) => reason), notices };
}

/** Units by a column that is gone are found afresh, and a rule on one is left out. */
function settingsThatFit(
  { units, rulesAdded }: Recipe,
  columns: readonly ColumnRecipe[],
): Pick<Recipe, 'units' | 'rulesAdded'> {
  const isThere = (name: string): boolean => columns.some((column) => column.name === name);
  return {
    ...(units && !units.by.every(isThere) && { units: undefined }),
    ...(rulesAdded && { rulesAdded: rulesAdded.filter((rule) => rule.columns.every(isThere)) }),
  };
}

function fitColumn(column: Column, saved: ColumnRecipe | undefined): Fitted {
  if (saved === undefined) return newColumn(column);
  if (saved.type !== column.type) return retypedColumn(column, saved);
  return { settings: saved, reason: 'As in the saved recipe.' };
}

function newColumn({ name, type }: Column): Fitted {
  const message = `${quoted(name)} is not in the recipe, so it is dropped. Give it a role to release it.`;
  return {
    settings: { name, type, role: 'drop' },
    reason: 'New since the recipe was saved: dropped until you give it a role.',
    notice: { code: 'new-column', level: 'warning', message, column: name },
  };
}

function retypedColumn(column: Column, saved: ColumnRecipe): Fitted {
  const { name, type } = column;
  const roles = rolesFor(type);
  const isEmpty = factsOf(column).filled === 0;
  const fallback = isEmpty ? roles[0] : 'drop';
  const role = roles.includes(saved.role) ? saved.role : fallback;
  const missingCodes = (saved.missingCodes ?? [])
    .map((code) => (type === 'number' && /^-?\d+(\.\d+)?$/.test(`${code}`) ? Number(code) : code))
    .filter((code) => isCodeFor(type, code));
  const change = `held ${TYPE_CONTENTS[saved.type]} when the recipe was saved and now ${isEmpty ? 'is blank' : `holds ${TYPE_CONTENTS[type]}`}`;
  const outcome =
    role === saved.role || isEmpty
      ? 'Check that the right column was read.'
      : 'It is dropped until you correct its type or give it another role.';
  const message = `${quoted(name)} ${change}. ${outcome}`;
  return {
    settings: { name, type, role, ...(missingCodes.length > 0 && { missingCodes }) },
    reason: `It ${change}.`,
    notice: { code: 'retyped-column', level: 'warning', message, column: name },
  };
}

function missingColumn(name: string): Notice {
  const message = `The recipe’s column ${quoted(name)} is not in this source. If it was renamed, give the new column a role.`;
  return { code: 'missing-column', level: 'warning', message, column: name };
}
