import { textColumn } from '../../table/build.ts';
import { isBlank } from '../../table/cells.ts';
import type { Column } from '../../table/table.ts';
import { count, counted, listed, quoted } from '../../wording/text.ts';
import { columnLetters } from '../grid/address.ts';
import { cellText } from '../grid/cell-text.ts';
import { EMPTY, TEXT } from '../grid/kinds.ts';
import type { Plan } from '../plan.ts';
import { isBlankWord, isErrorWord } from '../spelling/blank-words.ts';
import type { Cells } from './cells.ts';

const CELLS_SHOWN = 8;
const CHARACTERS_SHOWN = 30;

/** Cells of one sort: how many, and the first few with their addresses. */
class CellList {
  total = 0;
  private readonly shown: string[] = [];

  add({ grid, column }: Cells, row: number): void {
    if (this.total++ >= CELLS_SHOWN) return;
    const text = cellText(grid, column, row);
    const short = text.length > CHARACTERS_SHOWN ? `${text.slice(0, CHARACTERS_SHOWN)}…` : text;
    this.shown.push(`${columnLetters(column.position)}${grid.rowNumbers[row]} ${quoted(short)}`);
  }

  toString(): string {
    const more = this.total - this.shown.length;
    return listed(more > 0 ? [...this.shown, `${count(more)} more`] : this.shown, Infinity);
  }
}

/** Finds the cells that hold something other than a value, and tells the steward what becomes of them. */
export class StrayCells {
  private readonly errors = new CellList();
  private readonly words = new Set<string>();
  private wordCells = 0;

  constructor(private readonly plan: Plan) {}

  /** The column with such cells as its words. */
  withWords(cells: Cells, column: Column): Column {
    const words = new Map<number, string>();
    const { kinds, values } = cells.column;
    const strays = new CellList();
    const texts = new Map<number, string>();
    for (let i = 0; i < cells.rows.length; i++) {
      const row = cells.rows[i];
      if (!isBlank(column, i) || kinds[row] === EMPTY) continue;
      const id = kinds[row] === TEXT ? values[row] : -1;
      const text = (id >= 0 && texts.get(id)) || cellText(cells.grid, cells.column, row);
      texts.set(id, text);
      if (!isBlankWord(text)) {
        strays.add(cells, row);
        words.set(i, text);
      } else if (isErrorWord(text)) this.errors.add(cells, row);
      else if (text !== '') {
        this.words.add(text);
        this.wordCells++;
      }
    }
    if (strays.total === 0 || column.type === 'text') return column;
    const what = strays.total === 1 ? `is not a ${column.type}` : `are not ${column.type}s`;
    this.plan.warn(
      'stray-cells',
      `${counted(strays.total, 'cell')} in ${quoted(column.name)} ${what}: ${strays}. A word that enough people share stays in the release, and a rare one becomes blank. If these are mistakes, mend the source.`,
      column.name,
    );
    const { codes, labels } = textColumn(
      column.name,
      Array.from(cells.rows, (_, i) => words.get(i) ?? null),
    );
    return { ...column, words: { codes, labels } };
  }

  report(): void {
    if (this.errors.total > 0) {
      this.plan.warn('error-cells', `Cells with an error are read as blank: ${this.errors}.`);
    }
    if (this.wordCells > 0) {
      const words = listed([...this.words].map(quoted));
      const cells = counted(this.wordCells, 'cell');
      this.plan.inform('blank-words', `Read as blank: ${words} (${cells}).`);
    }
  }
}
