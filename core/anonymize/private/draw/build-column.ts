import { POOLED_LABEL } from '../../../recipe/recipe.ts';
import { clamp } from '../../../stats/clamp.ts';
import { textColumn } from '../../../table/build.ts';
import {
  BLANK_CODE,
  DAY_MS,
  type Column,
  type NumericColumn,
  type Words,
} from '../../../table/table.ts';
import { dayAt } from '../calendar.ts';
import type { ColumnPlan, Layout, PublicColumn } from '../column-plan.ts';
import type { Margin } from '../margin.ts';
import { BLANK_CELL, FIRST_LABEL_CELL, REST_CELL, type Answer } from '../question.ts';
import type { Drawn } from './draw-answers.ts';
import { inUnits, spellAmounts } from './spell-amount.ts';

type Cells = (row: number) => Answer;
type Of<Kind> = Extract<Layout, { kind: Kind }>;

/** A drawn row's answer. The rest is `Other` among labels, and blank among amounts. */
function answersOf({ cells: { labels } }: Margin, { cells, amounts }: Drawn, rest: Answer): Cells {
  return (row) => {
    if (cells[row] === BLANK_CELL) return null;
    if (cells[row] === REST_CELL) return rest;
    return labels[cells[row] - FIRST_LABEL_CELL] ?? amounts[row];
  };
}

/** A second part's amounts. Where it was drawn blank beside a filled first part, an earlier row lends one. */
function withoutGaps({ amounts }: Drawn): Float64Array {
  let lent = amounts.find((amount) => !Number.isNaN(amount)) ?? NaN;
  return amounts.map((amount) => (lent = Number.isNaN(amount) ? lent : amount));
}

function amountCells(
  plan: ColumnPlan,
  { step, spelling }: Of<'amounts'>,
  drawn: readonly Drawn[],
): Cells {
  const first = answersOf(plan.margins[0], drawn[0], null);
  const { min = -Infinity, max = Infinity } = plan.column;
  const seconds = drawn.slice(1).map(withoutGaps);
  return (row) => {
    const answer = first(row);
    if (typeof answer !== 'number') return answer;
    if (!spelling) return clamp(inUnits(answer, step), min, max);
    const amounts = [answer, ...seconds.map((own) => own[row])].map((each) => inUnits(each, step));
    if (amounts.some(Number.isNaN)) return null;
    const text = spellAmounts(amounts, spelling);
    return plan.column.type === 'number' ? Number(text) : text;
  };
}

function dateCells(
  plan: ColumnPlan,
  { calendar, step }: Of<'dates'>,
  drawn: readonly Drawn[],
): Cells {
  const { min = -Infinity, max = Infinity } = plan.column;
  const first = answersOf(plan.margins[0], drawn[0], null);
  const clocks = calendar && step < DAY_MS ? withoutGaps(drawn[1]) : undefined;
  return (row) => {
    const answer = first(row);
    if (typeof answer !== 'number') return answer;
    const time = calendar ? dayAt(answer, calendar) + (clocks?.[row] || 0) * step : answer * step;
    const bounded = clamp(time, min, max);
    // A bound that is a date says nothing of a time of day.
    return calendar || (bounded >= 0 && bounded < DAY_MS) ? bounded : time;
  };
}

function optionCells(
  plan: ColumnPlan,
  { separator, options }: Of<'options'>,
  drawn: readonly Drawn[],
): Cells {
  const ticks = drawn.map((own, at) => answersOf(plan.margins[at], own, null));
  return (row) => options.filter((_, at) => ticks[at](row) === 1).join(separator) || null;
}

function cellsOf(plan: ColumnPlan, drawn: readonly Drawn[]): Cells {
  const { layout } = plan;
  if (layout.kind === 'amounts') return amountCells(plan, layout, drawn);
  if (layout.kind === 'dates') return dateCells(plan, layout, drawn);
  if (layout.kind === 'options') return optionCells(plan, layout, drawn);
  return answersOf(plan.margins[0], drawn[0], POOLED_LABEL);
}

function wordsOf(rowCount: number, wordIn: (row: number) => string | null): Words | undefined {
  const known = new Map<string, number>();
  const codes = new Int32Array(rowCount).map((_, row) => {
    const word = wordIn(row);
    if (word === null) return BLANK_CODE;
    if (!known.has(word)) known.set(word, known.size);
    return known.get(word) as number;
  });
  return known.size > 0 ? { codes, labels: [...known.keys()] } : undefined;
}

/** A kept missing code was counted as a word, and comes back as the value that it was. */
function valueOfCode({ type, missingCodes = [] }: PublicColumn, word: string): number {
  if (!missingCodes.some((code) => String(code) === word)) return NaN;
  return type === 'date' ? Date.parse(word) : Number(word);
}

/** A column of the type that the recipe gives, with no format. */
export function columnFrom(column: PublicColumn, rowCount: number, cellIn: Cells): Column {
  const { name, type, role, coarsen, isTime } = column;
  if (
    type === 'text' ||
    role === 'cluster' ||
    coarsen?.to === 'prefix' ||
    coarsen?.to === 'merged'
  ) {
    const texts = Array.from({ length: rowCount }, (_, row) => cellIn(row)?.toString() ?? null);
    return textColumn(name, texts);
  }
  const values = new Float64Array(rowCount);
  const words = wordsOf(rowCount, (row) => {
    const cell = cellIn(row);
    values[row] = typeof cell === 'string' ? valueOfCode(column, cell) : (cell ?? NaN);
    return typeof cell === 'string' && Number.isNaN(values[row]) ? cell : null;
  });
  const cells = { name, values, ...(words && { words }) };
  if (type === 'number') return { ...cells, type, format: {} };
  const hasClock = values.some((time) => Math.abs(time % DAY_MS) > 0);
  return { ...cells, type, format: { kind: isTime ? 'time' : hasClock ? 'datetime' : 'date' } };
}

/** The column that its margins' drawn answers make up. */
export function buildColumn(plan: ColumnPlan, drawn: readonly Drawn[], rowCount: number): Column {
  const column = columnFrom(plan.column, rowCount, cellsOf(plan, drawn));
  const at = plan.margins.findIndex(({ question }) => question.as === 'zone');
  if (at < 0) return column;
  const zoneIn = answersOf(plan.margins[at], drawn[at], null);
  const isFilled = (row: number): boolean => !Number.isNaN((column as NumericColumn).values[row]);
  const zones = wordsOf(rowCount, (row) => (isFilled(row) ? (zoneIn(row) as string | null) : null));
  return column.type === 'date' && zones ? { ...column, zones } : column;
}
