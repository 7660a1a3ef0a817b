import { decimalsOf, roundHalfUp } from '../../table/precision.ts';
import { BLANK_CODE, type Column, type TextColumn } from '../../table/table.ts';
import type { CellWriter } from './output.ts';

/** Whole numbers from here on would read back as long ids, so they take an exponent. */
export const LONG_NUMBER = 1e15;

const PROBED_ROWS = 50_000;

/** The shortest digits that read back as exactly this number, with at least `pad` decimals. */
function exactText(value: number, pad: number): string {
  const text = Math.abs(value) < LONG_NUMBER ? String(value) : value.toExponential();
  if (pad === 0 || text.includes('e')) return text;
  const [whole, fraction = ''] = text.split('.');
  return `${whole}.${fraction.padEnd(pad, '0')}`;
}

/** Writes what `exactText` would, straight to bytes where the values have few decimals. */
export function numberWriter(values: Float64Array, pad = 0, mark = '.'): CellWriter {
  // A value with more decimals than the first ones have is written the slow way.
  const most = Math.max(pad, decimalsOf(values.subarray(0, PROBED_ROWS)) ?? 0);
  const scale = Number(`1e${most}`);
  const markByte = mark.charCodeAt(0);
  return (out, row) => {
    const value = values[row];
    let whole = roundHalfUp(value * scale);
    if (whole / scale !== value || Math.abs(whole) >= LONG_NUMBER) {
      out.text(exactText(value, pad).replace('.', mark));
      return;
    }
    let decimals = most;
    for (; decimals > pad && Number.isInteger(whole / 10); decimals--) whole /= 10;
    out.digits(whole, decimals, markByte);
  };
}

/** Spells each label once, when a row first holds it: one that no row holds is never written. */
export function labelWriter(column: TextColumn, spell: (label: string) => string): CellWriter {
  const { codes, labels } = column;
  const isWorthKeeping = labels.length * 2 < codes.length;
  const spelled = new Array<Buffer | undefined>(isWorthKeeping ? labels.length : 0);
  return (out, row) => {
    const code = codes[row];
    if (code === BLANK_CODE) return;
    if (isWorthKeeping) out.bytes((spelled[code] ??= Buffer.from(spell(labels[code]))));
    else out.text(spell(labels[code]));
  };
}

/** Writes the words of a column of numbers or dates as labels, and its other cells as values. */
export function wordsOrValues(column: Column, writerOf: (part: Column) => CellWriter): CellWriter {
  const writeValue = writerOf(column);
  if (column.type === 'text' || !column.words) return writeValue;
  const { codes } = column.words;
  const writeWord = writerOf({ type: 'text', name: column.name, ...column.words });
  return (out, row) => (codes[row] === BLANK_CODE ? writeValue : writeWord)(out, row);
}

/** The number or truth value that a workbook should hold for a label, where its column asks. */
export function valueOfLabel({ cells }: TextColumn, label: string): number | boolean | undefined {
  if (cells === 'boolean' && /^(TRUE|FALSE)$/.test(label)) return label === 'TRUE';
  const number = Number(label);
  const isExact = String(number) === label && Math.abs(number) < LONG_NUMBER;
  return cells === 'number' && isExact ? number : undefined;
}
