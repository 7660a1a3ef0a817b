import Papa from 'papaparse';
import type { StudyCell } from '../../../core/study/cell.ts';

const DIGITS = 5;

export function resultsText(cells: StudyCell[]): string {
  const spell = (value) => {
    if (Array.isArray(value)) return value.join(' ');
    return typeof value === 'number' ? Number(value.toPrecision(DIGITS)) : value;
  };
  const data = cells.map((cell) => Object.values(cell).map(spell));
  return `${Papa.unparse({ fields: Object.keys(cells[0]), data }, { newline: '\n' })}\n`;
}

export function parseResults(text: string): StudyCell[] {
  const { data } = Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });
  return data.map((row) => ({
    ...row,
    matchHistogram: (`${row.matchHistogram ?? ''}`.match(/\d+/g) ?? []).map(Number),
  }));
}
