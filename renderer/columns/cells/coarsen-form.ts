import type { Coarsening, CodecName, ColumnRecipe } from '../../../core/recipe/recipe.ts';
import type { ColumnType } from '../../../core/table/table.ts';
import { CELL_KINDS } from '../../wording/names.ts';
import { FormError, parseNumber } from '../column-form.ts';

/** How the cells are understood and coarsened, as it stands in the dialog's fields. */
export interface CellsForm {
  codec: CodecName;
  to: Coarsening['to'] | '';
  width: string;
  top: string;
  length: string;
  /** For each label, the one that it becomes; empty where it stays. */
  becomes: Map<string, string>;
}

const LABELS = { prefix: 'Keep the first characters', merged: 'Merge labels' };

export const COARSENINGS: Record<ColumnType, Partial<Record<Coarsening['to'], string>>> = {
  date: { month: 'To the month', quarter: 'To the quarter', year: 'To the year' },
  number: { bands: 'Into bands, such as 30 to 39', top: 'A top code, such as 90+', ...LABELS },
  text: LABELS,
};

export function cellsFormOf({ codec = 'none', coarsen }: ColumnRecipe): CellsForm {
  const groups = coarsen?.to === 'merged' ? coarsen.groups : [];
  return {
    codec,
    to: coarsen?.to ?? '',
    width: String(coarsen?.to === 'bands' ? coarsen.width : 10),
    top: String((coarsen && 'top' in coarsen ? coarsen.top : undefined) ?? ''),
    length: String(coarsen?.to === 'prefix' ? coarsen.length : 3),
    becomes: new Map(
      groups.flatMap(({ label, members }) => members.map((member) => [member, label] as const)),
    ),
  };
}

/** Throws a `FormError` that says what to mend. */
function coarseningOf({ to, width, top, length, becomes }: CellsForm): Coarsening | undefined {
  const positive = (text: string, what: string): number => {
    if (text.trim() !== '' && parseNumber(text.trim()) > 0) return parseNumber(text.trim());
    throw new FormError(`Give ${what}, above zero.`);
  };
  if (to === 'bands')
    return {
      to,
      width: positive(width, 'the width of a band'),
      top: top.trim() === '' ? undefined : parseNumber(top.trim()),
    };
  if (to === 'top') return { to, top: positive(top, 'the value from which all become one') };
  if (to === 'prefix')
    return { to, length: Math.ceil(positive(length, 'the number of characters')) };
  if (to !== 'merged') return to === '' ? undefined : { to };
  const pairs = [...becomes]
    .map(([member, label]) => [member, label.trim()])
    .filter(([, label]) => label !== '');
  const labels = [...new Set(pairs.map(([, label]) => label))];
  const groups = labels.map((label) => ({
    label,
    members: pairs.filter((pair) => pair[1] === label).map(([member]) => member),
  }));
  return groups.length > 0 ? { to, groups } : undefined;
}

/** The column's settings under the form. Its role follows, since a duration is an amount and a prefix is not. */
export function withCells(settings: ColumnRecipe, form: CellsForm): ColumnRecipe {
  const { type, role, codec: before = 'none' } = settings;
  const coarsen = coarseningOf(form);
  const isLabels =
    coarsen?.to === 'prefix' ||
    coarsen?.to === 'merged' ||
    (form.codec !== before &&
      (type === 'text' || form.codec === 'code') &&
      !CELL_KINDS[form.codec].isAmount);
  const isAmount = type === 'text' && form.codec !== before && CELL_KINDS[form.codec].isAmount;
  const follows = role === 'number' || role === 'category';
  return {
    ...settings,
    role: follows && isLabels ? 'category' : follows && isAmount ? 'number' : role,
    codec: form.codec === 'none' ? undefined : form.codec,
    coarsen,
  };
}
