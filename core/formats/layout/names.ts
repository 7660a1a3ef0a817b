import { columnLetters } from '../grid/address.ts';
import { cellText } from '../grid/cell-text.ts';
import type { Grid } from '../grid/grid.ts';

/** One row of a header, with the text of a merged cell in every column that it covers. */
function headerTexts(grid: Grid, rowNumber: number, spreadsRight: boolean): string[] {
  const row = grid.rowFrom(rowNumber);
  const isStored = grid.rowNumbers[row] === rowNumber;
  const texts = grid.columns.map((column) => (isStored ? cellText(grid, column, row) : ''));
  const merges = grid.merges.filter((merge) => merge.top <= rowNumber && rowNumber <= merge.bottom);
  return grid.columns.map(({ position }, c) => {
    const merge = merges.find(({ left, right }) => left <= position && position <= right);
    const corner = merge && grid.columns.find((column) => column.position === merge.left);
    if (merge && corner && texts[c] === '') return cellText(grid, corner, grid.rowFrom(merge.top));
    // Saved as text, a merged cell is its first column followed by empty ones.
    if (spreadsRight && c > 0 && texts[c] === '') texts[c] = texts[c - 1];
    return texts[c];
  });
}

/** For each column of the grid, its header cells joined from the top down; '' where it has none. */
export function joinedNames(grid: Grid, headerRow: number, height: number): string[] {
  const lowest = headerTexts(grid, headerRow + height - 1, false);
  const upper = Array.from({ length: height - 1 }, (_, i) => ({
    own: headerTexts(grid, headerRow + i, false),
    spread: headerTexts(grid, headerRow + i, grid.merges.length === 0),
  }));
  return lowest.map((last, c) => {
    const parts = [...upper.map(({ own, spread }) => (last === '' ? own : spread)[c]), last];
    return parts.filter((part, i) => part !== '' && part !== parts[i - 1]).join(' ');
  });
}

export function unnamedColumn(position: number): string {
  return `Column ${columnLetters(position)}`;
}

/** Blank names become "Column C", and a second "Age" becomes "Age (2)". */
export function distinctNames(names: readonly string[], positions: readonly number[]): string[] {
  const given = new Set(names);
  const used = new Set<string>();
  return names.map((name, c) => {
    const base = name === '' ? unnamedColumn(positions[c]) : name;
    let candidate = base;
    for (let n = 2; used.has(candidate) || (candidate !== name && given.has(candidate)); n++) {
      candidate = `${base} (${n})`;
    }
    used.add(candidate);
    return candidate;
  });
}
