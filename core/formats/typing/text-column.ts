import type { Progress } from '../../base/progress.ts';
import { BLANK_CODE, type TextColumn } from '../../table/table.ts';
import { cellText } from '../grid/cell-text.ts';
import { EMPTY, NATIVE, TEXT } from '../grid/kinds.ts';
import type { Plan } from '../plan.ts';
import { isBlankWord } from '../spelling/blank-words.ts';
import type { Cells } from './cells.ts';
import { mergedLabels } from './similar-labels.ts';

const ROWS_BETWEEN_REPORTS = 1 << 15;
const UNSEEN = -2;
const BLANK_WORD_CHOICES = [
  { value: 'blank', label: 'Blank' },
  { value: 'label', label: 'A label' },
];

/** Every cell as a label, in order of first appearance. */
function encode(cells: Cells, progress: Progress): { codes: Int32Array; labels: string[] } {
  const { grid, column, rows } = cells;
  const known = new Map<string, number>();
  const codeOf = (row: number): number => {
    const label = cellText(grid, column, row);
    if (!known.has(label)) known.set(label, known.size);
    return known.get(label) ?? BLANK_CODE;
  };
  const textCodes = new Int32Array(column.texts.size).fill(UNSEEN);
  const codes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (i % ROWS_BETWEEN_REPORTS === 0) progress(i / rows.length);
    const kind = column.kinds[rows[i]];
    const id = column.values[rows[i]];
    if (kind !== TEXT) codes[i] = kind === EMPTY ? BLANK_CODE : codeOf(rows[i]);
    else codes[i] = textCodes[id] === UNSEEN ? (textCodes[id] = codeOf(rows[i])) : textCodes[id];
  }
  return { codes, labels: [...known.keys()] };
}

/** NA among country codes is Namibia, and - beside + is a test result. */
function belongsAmong(blankWords: readonly string[], labels: readonly string[]): boolean {
  if (blankWords.length > 1) return false;
  if (blankWords[0] === '-') return labels.includes('+');
  return blankWords[0] === 'NA' && labels.length > 3 && labels.every((l) => /^[A-Z]{2}$/.test(l));
}

function keepsBlankWords(name: string, labels: readonly string[], plan: Plan): boolean {
  const found = labels.filter((label) => label !== '' && isBlankWord(label));
  if (found.length === 0) return false;
  const value =
    plan.firmColumn(name).blankWords ??
    plan.preferredColumn(name).blankWords ??
    (belongsAmong(found, labels) ? 'label' : 'blank');
  const label = `Meaning of ${found.slice(0, 3).join(', ')}`;
  plan.guess({ option: 'blankWords', column: name, label, value, choices: BLANK_WORD_CHOICES });
  return value === 'label';
}

function cellsOf(cells: Cells, labels: readonly string[]): Pick<TextColumn, 'cells'> {
  if (labels.length > 0 && labels.every((label) => label === 'TRUE' || label === 'FALSE')) {
    return { cells: 'boolean' };
  }
  const hasNumbers = cells.kindsIn(NATIVE).some((kind) => {
    const { shows, codeDigits } = cells.grid.formats[kind - NATIVE];
    return shows === 'number' && codeDigits === 0;
  });
  return hasNumbers ? { cells: 'number' } : {};
}

export function textColumnOf(cells: Cells, plan: Plan, progress: Progress): TextColumn {
  const { codes, labels: found } = encode(cells, progress);
  const keepsAll = keepsBlankWords(cells.name, found, plan);
  const isBlank = (label: string): boolean => (keepsAll ? label === '' : isBlankWord(label));
  const merged = mergedLabels(cells.name, found, codes, plan);
  const stays = (label: string): boolean =>
    !isBlank(label) && (merged.get(label) ?? label) === label;
  const labels = found.filter(stays);
  if (labels.length < found.length) {
    const positions = new Map(labels.map((label, code) => [label, code]));
    const newCodes = found.map((label) => positions.get(merged.get(label) ?? label) ?? BLANK_CODE);
    for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) codes[i] = newCodes[codes[i]];
  }
  return { type: 'text', name: cells.name, codes, labels, ...cellsOf(cells, labels) };
}
