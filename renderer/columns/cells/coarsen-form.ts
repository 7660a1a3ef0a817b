import type { Coarsening, CodecName, ColumnRecipe, Role } from '../../../core/recipe/recipe.ts';
import type { ColumnType } from '../../../core/table/table.ts';
import { CELL_KINDS } from '../../wording/names.ts';
import { FormError, parseNumber } from '../column-form.ts';

/** How the cells are understood and coarsened, as it stands in the dialog's fields. */
interface CellsForm {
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

function parsePositive(text: string, what: string): number {
  const value = text.trim() === '' ? 0 : parseNumber(text.trim());
  if (value > 0) return value;
  throw new FormError(`Give ${what}, above zero.`);
}

function mergingOf(becomes: CellsForm['becomes']): Coarsening | undefined {
  const membersOf = new Map<string, string[]>();
  for (const [member, typed] of becomes) {
    const label = typed.trim();
    if (label !== '') membersOf.set(label, [...(membersOf.get(label) ?? []), member]);
  }
  const groups = [...membersOf].map(([label, members]) => ({ label, members }));
  return groups.length > 0 ? { to: 'merged', groups } : undefined;
}

/** Throws a `FormError` that says what to mend. */
function coarseningOf({ to, width, top, length, becomes }: CellsForm): Coarsening | undefined {
  switch (to) {
    case '':
      return undefined;
    case 'bands':
      return {
        to,
        width: parsePositive(width, 'the width of a band'),
        top: top.trim() === '' ? undefined : parseNumber(top.trim()),
      };
    case 'top':
      return { to, top: parsePositive(top, 'the value from which all become one') };
    case 'prefix':
      return { to, length: Math.ceil(parsePositive(length, 'the number of characters')) };
    case 'merged':
      return mergingOf(becomes);
    default:
      return { to };
  }
}

/** The role follows the cells, since a duration is an amount and a prefix is not. */
function roleUnder(before: ColumnRecipe, codec: CodecName, coarsen?: Coarsening): Role {
  const { type, role } = before;
  if (role !== 'number' && role !== 'category') return role;
  if (coarsen?.to === 'prefix' || coarsen?.to === 'merged') return 'category';
  if (codec === (before.codec ?? 'none')) return role;
  if (type === 'text') return CELL_KINDS[codec].isAmount ? 'number' : 'category';
  return codec === 'code' ? 'category' : role;
}

/** The column's settings under the form. */
export function withCells(settings: ColumnRecipe, form: CellsForm): ColumnRecipe {
  const coarsen = coarseningOf(form);
  return {
    ...settings,
    role: roleUnder(settings, form.codec, coarsen),
    codec: form.codec === 'none' ? undefined : form.codec,
    coarsen,
  };
}
