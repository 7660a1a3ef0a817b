import { renumbered } from '../../formats/dataset/labels.ts';
import type { Source } from '../../formats/source.ts';
import { BLANK_CODE, type Column, type Words } from '../../table/table.ts';
import { takeCodes, takeColumn } from '../../table/take.ts';

/** The labels that some row holds: in their declared order, or else as the rows bring them. */
function heldOf({ codes, labels }: Words, isDeclared: boolean): Words {
  const held = [...new Set(codes)].filter((code) => code !== BLANK_CODE);
  if (isDeclared) held.sort((a, b) => a - b);
  const positions = new Int32Array(labels.length);
  held.forEach((code, position) => (positions[code] = position));
  return { codes: renumbered(codes, positions), labels: held.map((code) => labels[code]) };
}

function withHeldLabels(column: Column): Column {
  const held = (words: Words): Words => heldOf(words, column.declared !== undefined);
  if (column.type === 'text') return { ...column, ...held(column) };
  const { words, ...plain } = column;
  const kept = words && held(words);
  const zones = column.type === 'date' && column.zones && { zones: held(column.zones) };
  return { ...plain, ...zones, ...(kept?.labels.length && { words: kept }) };
}

/** One table of a source as if it had only these rows: no label of another row stays behind. */
export function withRows(source: Source, rows: Int32Array): Source {
  const columns = source.table.columns.map((column) => withHeldLabels(takeColumn(column, rows)));
  return {
    ...source,
    table: { rowCount: rows.length, columns },
    rowNumbers: takeCodes(source.rowNumbers, rows),
  };
}
