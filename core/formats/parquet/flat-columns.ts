import type { Notice } from '../../base/notice.ts';
import {
  BLANK_CODE,
  type Column,
  type NumericColumn,
  type Table,
  type TextColumn,
} from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import { relabelled } from '../dataset/labels.ts';
import { tellerOf } from '../dataset/tell.ts';

/** A Parquet column has one type, so the words among numbers or dates get a column beside it. */
export const WORD_COLUMN = /__word$/;

/** Half of a surrogate pair has no spelling in UTF-8. */
const inUtf8 = (text: string): string => Buffer.from(text).toString();

function splitOne(column: Column, names: Set<string>): Column[] {
  if (column.type === 'text')
    return [{ ...column, ...relabelled(column.codes, column.labels, inUtf8) }];
  const { words: own, ...bare } = column;
  const words = own && relabelled(own.codes, own.labels, inUtf8);
  if (!words?.labels.length) return [bare];
  let joint = '__';
  while (names.has(`${column.name}${joint}word`)) joint += '_';
  const name = `${column.name}${joint}word`;
  names.add(name);
  return [bare, { type: 'text', name, ...words }];
}

/** For each column of the table, the one or two that the file holds. */
export function splitWords({ columns }: Table): Column[][] {
  const names = new Set(columns.map(({ name }) => name));
  return columns.map((column) => splitOne(column, names));
}

/** Whether `words` is named after `values`, and no row holds both a value and a word. */
function areWordsOf(words: TextColumn, values: NumericColumn): boolean {
  return (
    !values.words &&
    words.name.startsWith(values.name) &&
    /^__+word$/.test(words.name.slice(values.name.length)) &&
    words.codes.every((code, row) => code === BLANK_CODE || Number.isNaN(values.values[row]))
  );
}

/** The reverse of `splitWords`. */
export function joinWords(columns: readonly Column[]): Column[] {
  const joined: Column[] = [];
  for (const column of columns) {
    const last = joined.at(-1);
    if (column.type === 'text' && last && last.type !== 'text' && areWordsOf(column, last)) {
      const { codes, labels } = column;
      joined[joined.length - 1] = { ...last, words: { codes, labels } };
    } else joined.push(column);
  }
  return joined;
}

export function asParquet(table: Table): Table {
  return { rowCount: table.rowCount, columns: joinWords(splitWords(table).flat()) };
}

export function parquetNotices(table: Table): Notice[] {
  const notices: Notice[] = [];
  for (const [column, words] of splitWords(table)) {
    if (!words) continue;
    const rest = `holds words among its values. They go in the column ${quoted(words.name)}, and leave it blank.`;
    tellerOf(notices, column.name)('info', 'words-apart', rest);
  }
  return notices;
}
