import type { Progress } from '../../base/progress.ts';
import { BLANK_CODE, type TextColumn } from '../../table/table.ts';
import { cellText, tidied } from '../grid/cell-text.ts';
import { EMPTY, NATIVE, TEXT } from '../grid/kinds.ts';
import type { Plan } from '../plan.ts';
import { isBlankLabel } from '../spelling/blank-words.ts';
import type { Cells } from './cells.ts';
import { mergedLabels } from './similar-labels.ts';

const ROWS_BETWEEN_REPORTS = 1 << 15;

const BLANK_WORD_CHOICES = [
  { value: 'blank', label: 'Blank' },
  { value: 'label', label: 'A label' },
];

/**
 * Every cell as a label, in order of first appearance. The pool tells labels apart, which for a
 * million names is several times quicker than a Map; what is not spelled there yet is added.
 */
function encode(cells: Cells, progress: Progress): { codes: Int32Array; labels: string[] } {
  const { grid, column, rows } = cells;
  const { kinds, values, texts } = column;
  const labels: string[] = [];
  const codesPlusOne = new Int32Array(texts.size + rows.length);
  const codeOfLabel = (label: string): number => {
    const bytes = Buffer.from(label);
    return (codesPlusOne[texts.add(bytes, 0, bytes.length)] ||= labels.push(label));
  };
  const codeOfText = (id: number): number => {
    const text = texts.text(id);
    const label = tidied(text);
    return label === text ? labels.push(label) : codeOfLabel(label);
  };
  const codes = new Int32Array(rows.length).fill(BLANK_CODE);
  for (let i = 0; i < rows.length; i++) {
    if (i % ROWS_BETWEEN_REPORTS === 0) progress(i / rows.length);
    const kind = kinds[rows[i]];
    const id = values[rows[i]];
    if (kind === TEXT) codes[i] = (codesPlusOne[id] ||= codeOfText(id)) - 1;
    else if (kind !== EMPTY) codes[i] = codeOfLabel(cellText(grid, column, rows[i])) - 1;
  }
  return { codes, labels };
}

const areLabTests = (labels: readonly string[]): boolean =>
  labels.includes('K') && labels.some((label) => /^(cl|ca|mg|hg?b|crea|gluc?|urea)$/i.test(label));

/** NA among country codes is Namibia, and among lab tests sodium; - beside + is a test result. */
function belongsAmong(blankWords: readonly string[], labels: readonly string[]): boolean {
  if (blankWords.length > 1) return false;
  if (blankWords[0] === '-') return labels.includes('+');
  if (blankWords[0] !== 'NA') return false;
  return areLabTests(labels) || (labels.length > 3 && labels.every((l) => /^[A-Z]{2}$/.test(l)));
}

function keepsBlankWords(name: string, labels: readonly string[], plan: Plan): boolean {
  const found = labels.filter((label) => label !== '' && isBlankLabel(label));
  if (found.length === 0) return false;
  const value =
    plan.firmColumn(name).blankWords ??
    plan.preferredColumn(name).blankWords ??
    (belongsAmong(found, labels) ? 'label' : 'blank');
  const label = `Meaning of ${found.slice(0, 3).join(', ')}`;
  plan.guess({ option: 'blankWords', column: name, label, value, choices: BLANK_WORD_CHOICES });
  return value === 'label';
}

/** What most of the column's cells are, or most of its numbers. */
function cellsOf(
  cells: Cells,
  codes: Int32Array,
  labels: readonly string[],
): Pick<TextColumn, 'cells'> {
  const rowsWith = (test: (label: string) => boolean): number => {
    const passes = labels.map(test);
    return passes.includes(true) ? codes.filter((code) => passes[code]).length : 0;
  };
  const truths = rowsWith((label) => label === 'TRUE' || label === 'FALSE');
  if (truths > 0 && 2 * truths > rowsWith(() => true)) return { cells: 'boolean' };
  const native = cells
    .kindsIn(NATIVE)
    .filter((kind) => {
      const { shows, codeDigits } = cells.grid.formats[kind - NATIVE];
      return shows === 'number' && codeDigits === 0;
    })
    .reduce((sum, kind) => sum + cells.kindCounts[kind], 0);
  const isUsual = native > 0 && 2 * native >= rowsWith((label) => String(Number(label)) === label);
  return isUsual ? { cells: 'number' } : {};
}

export function textColumnOf(cells: Cells, plan: Plan, progress: Progress): TextColumn {
  const { codes, labels: found } = encode(cells, progress);
  const keepsAll = keepsBlankWords(cells.name, found, plan);
  const isBlank = (label: string): boolean => (keepsAll ? label === '' : isBlankLabel(label));
  const merged = mergedLabels(cells.name, found, codes, plan);
  const stays = (label: string): boolean =>
    !isBlank(label) && (merged.size === 0 || (merged.get(label) ?? label) === label);
  const labels = found.filter(stays);
  if (labels.length < found.length) {
    const positions = new Map(labels.map((label, code) => [label, code]));
    const newCodes = found.map((label) => positions.get(merged.get(label) ?? label) ?? BLANK_CODE);
    for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) codes[i] = newCodes[codes[i]];
  }
  return { type: 'text', name: cells.name, codes, labels, ...cellsOf(cells, codes, labels) };
}
