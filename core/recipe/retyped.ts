import type { Notice } from '../base/notice.ts';
import type { Column } from '../table/table.ts';
import { listed, quoted } from '../wording/text.ts';
import { isCodeFor, TYPE_CONTENTS } from './check-recipe.ts';
import { factsOf } from './detect/facts.ts';
import { keepsValues, type ColumnRecipe, type Role } from './recipe.ts';
import { rolesFor } from './roles.ts';

export interface Fitted {
  readonly settings: ColumnRecipe;
  readonly reason: string;
  readonly notice?: Notice;
}

type Code = number | string;

const asCodeOf = ({ type }: Column, code: Code): Code =>
  type === 'number' && /^-?\d+(\.\d+)?$/.test(`${code}`) ? Number(code) : code;

/**
 * The settings that hide something, and would no longer. Only a prefix survives, and only on text:
 * as numbers, codes have lost their leading zeros, and the same length would show more of them.
 */
function lostProtections(column: Column, saved: ColumnRecipe): string[] {
  const { coarsen, min, max, decimals, missingCodes = [] } = saved;
  const words = column.type === 'text' ? [] : (column.words?.labels ?? []);
  const hasValues = factsOf(column).filled > 0;
  const isLost = {
    coarsening: coarsen !== undefined && !(coarsen.to === 'prefix' && column.type === 'text'),
    bounds: hasValues && (min !== undefined || max !== undefined),
    rounding: hasValues && decimals !== undefined,
    'missing codes': missingCodes.some((code) => words.includes(`${code}`)),
  };
  return Object.entries(isLost).flatMap(([setting, lost]) => (lost ? [setting] : []));
}

/** A dropped column keeps its coarsening, so that giving it a role again cannot release it whole. */
function carriedSettings(column: Column, saved: ColumnRecipe, role: Role): ColumnRecipe {
  const { min, max, decimals, codec, missingCodes = [], ...others } = saved;
  const codes = missingCodes
    .map((code) => asCodeOf(column, code))
    .filter((code) => isCodeFor(column.type, code));
  // Bounds rest while the column is text. Those of a number mean nothing to a date.
  const keepsScale = column.type === 'text' || saved.type === 'text';
  return {
    ...others,
    type: column.type,
    role,
    ...(keepsScale && min !== undefined && { min }),
    ...(keepsScale && max !== undefined && { max }),
    ...(keepsScale && decimals !== undefined && { decimals }),
    ...(codec === 'none' && { codec }),
    ...(codes.length > 0 && { missingCodes: codes }),
  };
}

/** A column whose type has changed keeps its role only if all that protected it still does. */
export function retypedColumn(column: Column, saved: ColumnRecipe): Fitted {
  const { name, type } = column;
  const roles = rolesFor(type);
  const isEmpty = factsOf(column).filled === 0;
  const lost = keepsValues(saved.role) ? lostProtections(column, saved) : [];
  const fallback = isEmpty ? roles[0] : 'drop';
  const usual = roles.includes(saved.role) ? saved.role : fallback;
  const role = lost.length > 0 ? 'drop' : usual;

  const change = `held ${TYPE_CONTENTS[saved.type]} when the recipe was saved and now ${isEmpty ? 'is blank' : `holds ${TYPE_CONTENTS[type]}`}`;
  const loss = lost.length > 0 ? ` Its ${listed(lost)} cannot be carried over.` : '';
  const outcome =
    role === 'drop' && saved.role !== 'drop'
      ? 'It is dropped until you correct its type or give it another role.'
      : 'Check that the right column was read.';
  const message = `${quoted(name)} ${change}.${loss} ${outcome}`;
  return {
    settings: carriedSettings(column, saved, role),
    reason: `It ${change}.${loss}`,
    notice: { code: 'retyped-column', level: 'warning', message, column: name },
  };
}
