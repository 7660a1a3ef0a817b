import { wordAt } from '../../table/cells.ts';
import type { Column, ColumnType, NumericColumn } from '../../table/table.ts';
import type { Coarsening, Role } from '../recipe.ts';
import {
  asItIs,
  asLabels,
  hasFractions,
  relabelled,
  type Expansion,
  type IsCommon,
} from './codec.ts';
import { expandSpelled, expandWords, withWords, writtenAsNumbers } from './words.ts';

export function coarseningsFor(type: ColumnType): Coarsening['to'][] {
  if (type === 'date') return ['month', 'quarter', 'year'];
  return type === 'number' ? ['bands', 'top', 'prefix', 'merged'] : ['prefix', 'merged'];
}

/** The column as the steward has coarsened it. Months and bands stay amounts, so their order counts. */
export function expandCoarsened(
  column: Column,
  coarsening: Coarsening,
  role: Role,
  isCommon: IsCommon,
): Expansion {
  const numeric = column as NumericColumn;
  switch (coarsening.to) {
    case 'prefix':
    case 'merged':
      return expandMerged(column, role, coarsening);
    case 'top':
      return expandTopCoded(numeric, coarsening.top, role, isCommon);
    case 'bands': {
      const bands = bandsOf(!hasFractions(numeric, isCommon), coarsening);
      return expandInSteps(numeric, bands, role, isCommon);
    }
    default:
      return expandInSteps(numeric, PERIODS[coarsening.to], role, isCommon);
  }
}

type OfLabels = Extract<Coarsening, { to: 'prefix' | 'merged' }>;

/** A label cut to its first characters, or the label of its group. */
export function coarseLabel(label: string, coarsening: OfLabels): string {
  if (coarsening.to === 'merged')
    return coarsening.groups.find(({ members }) => members.includes(label))?.label ?? label;
  const start = [...label].slice(0, coarsening.length).join('');
  return start.replace(/(?<=.)[\s.-]+$/, '');
}

function expandMerged(column: Column, role: Role, coarsening: OfLabels): Expansion {
  const { codes, labels } = asLabels(column);
  const coarse = labels.map((label) => coarseLabel(label, coarsening));
  const merged = relabelled(column, codes.length, (row) => coarse[codes[row]] ?? null);
  const declared = column.type === 'text' && column.declared;
  return asItIs({ ...merged, ...(declared && { declared }) }, role === 'group' ? role : 'category');
}

function expandTopCoded(
  column: NumericColumn,
  top: number,
  role: Role,
  isCommon: IsCommon,
): Expansion {
  const topped = withWords(column, (value) => (value >= top ? `${top}+` : undefined));
  return role === 'category' || role === 'group'
    ? asItIs(asLabels(topped), role)
    : expandWords(topped, role, isCommon);
}

function expandInSteps(
  column: NumericColumn,
  { stepOf, spell }: Steps,
  role: Role,
  isCommon: IsCommon,
): Expansion {
  const steps = column.values.map(stepOf);
  const labels = relabelled(
    column,
    steps.length,
    (row) => wordAt(column, row) ?? (Number.isNaN(steps[row]) ? null : spell(steps[row])),
  );
  if (role === 'category' || role === 'group') return asItIs(labels, role);
  const expansion = expandSpelled(
    labels,
    [{ type: 'number', name: column.name, values: steps, format: {} }],
    ([step]) => spell(Math.round(step)),
    isCommon,
  );
  return writtenAsNumbers(expansion);
}

interface Steps {
  stepOf(value: number): number;
  spell(step: number): string;
}

function period(months: number, spell: (year: string, part: number) => string): Steps {
  const each = 12 / months;
  return {
    stepOf: (time) =>
      new Date(time).getUTCFullYear() * each + Math.floor(new Date(time).getUTCMonth() / months),
    spell: (step) => spell(String(Math.floor(step / each)).padStart(4, '0'), (step % each) + 1),
  };
}

const PERIODS = {
  month: period(1, (year, month) => `${year}-${String(month).padStart(2, '0')}`),
  quarter: period(3, (year, quarter) => `${year}-Q${quarter}`),
  year: period(12, (year) => year),
};

/** "30 to 39" for whole numbers, else "30 to <40": a dash would turn into a date in a spreadsheet. */
function bandsOf(
  areWhole: boolean,
  { width, top = Infinity }: { width: number; top?: number },
): Steps {
  const isWhole = areWhole && Number.isInteger(width);
  const last = Math.ceil(top / width - 1e-9);
  const edge = (step: number): number => Math.min(top, Number((step * width).toPrecision(12)));
  return {
    stepOf: (value) => (value >= top ? last : Math.floor(value / width + 1e-9)),
    spell: (step) =>
      step >= last
        ? `${top}+`
        : `${edge(step)} to ${isWhole ? Math.ceil(edge(step + 1)) - 1 : `<${edge(step + 1)}`}`,
  };
}
