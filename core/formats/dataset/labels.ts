import { cellAt } from '../../table/cells.ts';
import { BLANK_CODE, type NumericColumn, type TextColumn, type Words } from '../../table/table.ts';
import { StringPool } from './string-pool.ts';

/** Which of the labels some row holds. */
function heldLabels({ codes, labels }: Words): Uint8Array {
  const isHeld = new Uint8Array(labels.length);
  for (let row = 0; row < codes.length; row++)
    if (codes[row] !== BLANK_CODE) isHeld[codes[row]] = 1;
  return isHeld;
}

/**
 * The cells with each label respelled. Labels that come to be equal are merged, an empty one is a
 * blank, and those that no row holds are gone.
 */
export function relabelled(
  codes: Int32Array,
  labels: readonly string[],
  respell = (label: string): string => label,
): Words {
  const isHeld = heldLabels({ codes, labels });
  const pool = new StringPool();
  const positions = Int32Array.from(labels, (label, code) => {
    const text = isHeld[code] ? respell(label) : '';
    return text === '' ? BLANK_CODE : pool.add(text);
  });
  return { codes: renumbered(codes, positions), labels: pool.texts };
}

export function renumbered(codes: Int32Array, positions: ArrayLike<number>): Int32Array {
  const changed = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    changed[row] = codes[row] === BLANK_CODE ? BLANK_CODE : positions[codes[row]];
  }
  return changed;
}

/** Numbers, dates and the words among them, spelled out. */
export function textColumnFrom(column: NumericColumn): TextColumn {
  const pool = new StringPool();
  const codes = new Int32Array(column.values.length).map((_, row) => {
    const cell = cellAt(column, row);
    return cell === null ? BLANK_CODE : pool.add(String(cell));
  });
  const text = { type: 'text', name: column.name, codes, labels: pool.texts } as const;
  return column.type === 'number' ? { ...text, cells: 'number' } : text;
}
