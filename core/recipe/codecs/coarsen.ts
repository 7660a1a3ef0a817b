import { wordAt } from '../../table/cells.ts';
import type { Column, ColumnType, NumericColumn, TextColumn } from '../../table/table.ts';
import type { Coarsening, Role } from '../recipe.ts';
import {
  asItIs,
  asLabels,
  hasFractions,
  relabelled,
  type Expansion,
  type IsCommon,
} from './codec.ts';
import { expandSpelled, expandWords, withWords } from './words.ts';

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
      return expandMerged(column, role, (label) => prefixOf(label, coarsening.length));
    case 'merged':
      return expandMerged(
        column,
        role,
        (label) => coarsening.groups.find(({ members }) => members.includes(label))?.label ?? label,
      );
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

function prefixOf(label: string, length: number): string {
  const start = [...label].slice(0, length).join('');
  return start.replace(/(?<=.)[\s.-]+$/, '');
}

function expandMerged(column: Column, role: Role, coarsen: (label: string) => string): Expansion {
  const { codes, labels } = asLabels(column);
  const coarse = labels.map(coarsen);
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
  return {
    ...expansion,
    collapse: (parts) => ({ ...(expansion.collapse(parts) as TextColumn), cells: 'number' }),
  };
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
