import type { Notice } from '../../base/notice.ts';
import { BLANK_CODE, type Column, type Table } from '../../table/table.ts';
import { keptMetadata } from '../dataset/kept-metadata.ts';
import { relabelled } from '../dataset/labels.ts';
import { tellerOf } from '../dataset/tell.ts';
import { heldAmong } from './amounts.ts';
import { codingOf, tellNewCodes } from './coding.ts';
import { numericCells } from './fill-variable.ts';

const isCoded = ({ declared }: Column): boolean => Boolean(declared?.codes?.length);

function codesOf(column: Column): Column {
  const { isString, positions, entries } = codingOf(column);
  if (!positions) return column;
  const described = { name: column.name, ...keptMetadata(column) };
  const amounts = column.type === 'text' ? undefined : column.values;
  // A code that an amount also holds would be lost among the amounts, so its word stays.
  const clashing = heldAmong(
    column.type === 'number' ? amounts : undefined,
    entries.map(({ code }) => code),
  );
  const isNumber = entries.map(
    ({ code }) => typeof code === 'number' && column.type !== 'date' && !clashing.has(code),
  );
  const spelled = entries.map(({ code, label }, i) =>
    isNumber[i] ? '' : String(clashing.has(code) ? label : (code ?? label)),
  );
  const words = relabelled(positions, spelled);
  if (isString) return { type: 'text', ...described, ...words };
  const numbers = entries.map((entry, i) => (isNumber[i] ? entry : { label: entry.label }));
  const cells = {
    values: numericCells(amounts, positions, numbers).values,
    ...(words.codes.some((code) => code !== BLANK_CODE) && { words }),
  };
  if (column.type === 'date')
    return { type: 'date', ...described, ...cells, format: column.format };
  const format = column.type === 'number' ? column.format : {};
  return { type: 'number', ...described, ...cells, format };
}

/**
 * The table with codes in place of value labels, for a spreadsheet. A code that is no number of its
 * column stays a word: Stata's `.a`, or `-9` among dates.
 */
export function withCodes(table: Table): Table {
  return { ...table, columns: table.columns.map((c) => (isCoded(c) ? codesOf(c) : c)) };
}

/** The codes that `withCodes` gives to new labels, which the source's codebook lacks. */
export function newCodeNotices({ columns }: Table): Notice[] {
  const notices: Notice[] = [];
  for (const column of columns.filter(isCoded)) {
    tellNewCodes(codingOf(column).entries, tellerOf(notices, column.name));
  }
  return notices;
}
