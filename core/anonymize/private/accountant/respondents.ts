import { deriveKey, type Key } from '../../../base/key.ts';
import { RandomStream } from '../../../base/random.ts';
import { coarseLabel } from '../../../recipe/codecs/coarsen.ts';
import { missingTest } from '../../../recipe/missing-codes.ts';
import type { ColumnRecipe } from '../../../recipe/recipe.ts';
import { cellAt, wordAt } from '../../../table/cells.ts';
import type { Column, Table } from '../../../table/table.ts';
import { allRows } from '../../../table/take.ts';
import { rowsOfUnits } from '../../../table/units.ts';
import { TRAJECTORIES, type Answer, type Trajectory, type Question } from '../question.ts';
import { readerOf } from './read-cell.ts';

/** One answer for each unit. Units with the same cell form a group, which is asked once. */
export interface Answers {
  readonly groupOfUnit: Int32Array;
  /** For each group. Several groups may give the same answer. */
  readonly answers: readonly Answer[];
  readonly sizes: readonly number[];
}

function grouped(unitCount: number, answerOf: (unit: number) => Answer): Answers {
  const groups = new Map<Answer, number>();
  const groupOfUnit = new Int32Array(unitCount);
  const sizes: number[] = [];
  for (let unit = 0; unit < unitCount; unit++) {
    const answer = answerOf(unit);
    let group = groups.get(answer);
    if (group === undefined) groups.set(answer, (group = sizes.push(0) - 1));
    groupOfUnit[unit] = group;
    sizes[group]++;
  }
  return { groupOfUnit, answers: [...groups.keys()], sizes };
}

/** A row's cell, after the recipe's missing codes and merged labels. Dates are milliseconds. */
function cellsOf(column: Column, settings: ColumnRecipe): (row: number) => Answer {
  const { missingCodes = [], keepMissingCodes, coarsen } = settings;
  // Labels are merged or cut before they are counted, so that they reach the threshold together.
  const coarse = (cell: number | string): Answer =>
    coarsen?.to === 'merged' || coarsen?.to === 'prefix'
      ? coarseLabel(String(cell), coarsen)
      : cell;
  if (column.type === 'text') {
    const missing = new Set(keepMissingCodes ? [] : missingCodes.map(String));
    const labels = column.labels.map((label) => (missing.has(label) ? null : coarse(label)));
    return (row) => labels[column.codes[row]] ?? null;
  }
  const isMissing = missingCodes.length > 0 ? missingTest(column, missingCodes) : () => false;
  return (row) => {
    const value = column.values[row];
    if (Number.isNaN(value)) {
      const word = wordAt(column, row);
      return word === undefined ? null : coarse(word);
    }
    if (isMissing(value, row)) return keepMissingCodes ? codeWord(column, row) : null;
    return coarse(value + 0);
  };
}

/** A date's code is spelled as its day, since whether a column shows times depends on other rows. */
function codeWord(column: Column, row: number): string {
  const word = String(cellAt(column, row));
  return column.type === 'date' ? word.split('T')[0] : word;
}

function trajectoryOf(cells: readonly Answer[]): Trajectory {
  if (cells.every((cell) => cell === cells[0])) return 'constant';
  if (cells.every((cell, at) => cell === at + 1)) return 'counting';
  const numbers = cells.filter((cell) => typeof cell === 'number');
  const rises = numbers.every((value, at) => at === 0 || value >= numbers[at - 1]);
  return rises && numbers.length > 1 ? 'rising' : 'free';
}

/**
 * The source, as units that each give one answer to any question, from their own rows alone. A unit
 * with several rows answers from one of them, drawn at random. That is the bound on its rows.
 */
export class Respondents {
  private readonly histories: readonly Int32Array[] | undefined;
  private readonly rows: Int32Array;
  /** For each unit, the draw that picks one of its options. */
  private readonly uniforms: Float64Array;
  private readonly cells = new Map<Column, Answers>();
  private readonly answered = new WeakMap<Question, Answers>();

  constructor(
    private readonly source: Table,
    private readonly settings: readonly ColumnRecipe[],
    key: Key,
  ) {
    const [forRows, forOptions] = ['rows', 'lots'].map(
      (use) => new RandomStream(deriveKey(key, use)),
    );
    this.histories = source.units && rowsOfUnits(source);
    this.rows = this.histories
      ? Int32Array.from(this.histories, (own) => own[forRows.below(own.length)])
      : allRows(source.rowCount);
    this.uniforms = new Float64Array(this.rows.length).map(() => forOptions.coarseUniform());
  }

  answersTo(question: Question): Answers {
    const answers = this.answered.get(question) ?? this.ask(question);
    this.answered.set(question, answers);
    return answers;
  }

  private ask(question: Question): Answers {
    const { histories, rows, uniforms } = this;
    const each = (answerOf: (unit: number) => Answer): Answers => grouped(rows.length, answerOf);
    if (question.as === 'rows') return each((unit) => histories?.[unit].length ?? 1);
    const isAsked = ({ name }: { name: string }): boolean => name === question.column;
    const column = this.source.columns.find(isAsked) as Column;
    const cellIn = cellsOf(column, this.settings.find(isAsked) as ColumnRecipe);
    if (question.as === 'zone') {
      const zones = column.type === 'date' ? column.zones : undefined;
      return each((unit) => zones?.labels[zones.codes[rows[unit]]] ?? null);
    }
    if (question.as === 'trajectory') {
      return each((unit) => {
        const own = histories?.[unit] ?? [];
        return own.length < 2 ? null : TRAJECTORIES.indexOf(trajectoryOf(Array.from(own, cellIn)));
      });
    }
    const read = readerOf(question);
    const answerTo = (cell: Answer, uniform: number): Answer =>
      cell === null ? null : read(cell, uniform);
    if (question.as === 'option')
      return each((unit) => answerTo(cellIn(rows[unit]), uniforms[unit]));
    const cells = this.cells.get(column) ?? each((unit) => cellIn(rows[unit]));
    this.cells.set(column, cells);
    return { ...cells, answers: cells.answers.map((cell) => answerTo(cell, 0)) };
  }
}
