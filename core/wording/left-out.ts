import { unbracketed } from './formula.ts';
import { count, counted, listed, quoted } from './text.ts';

/** What a condition and a list took from the source. It is for the steward alone. */
export interface LeftOut {
  readonly rowCount: number;
  readonly keptRows: number;
  /** Of the rows that the list leaves, those that fail the condition. */
  readonly failingRows?: number;
  /** The linked tables' rows that went with their people. */
  readonly linkedRows?: number;
  readonly list?: {
    /** The source's columns that the ids are from. */
    readonly by: readonly string[];
    readonly rows: number;
    readonly idCount: number;
    /** The ids that match no one. */
    readonly unmatched: readonly string[];
  };
}

const MOST_IDS_SHOWN = 20;

/** The columns that a condition names. Only these may be shared: its constants may be real values. */
export function conditionColumns(where: string): string[] {
  const parts = where.match(/"(?:[^"]|"")*"|\[(?:'[[\]#@']|[^\]])*\]/g) ?? [];
  return [...new Set(parts.filter((part) => part.startsWith('[')).map(unbracketed))];
}

export function leftOutWords(leftOut: LeftOut): string {
  const { rowCount, keptRows, failingRows, linkedRows, list } = leftOut;
  const parts = [
    list &&
      `${counted(list.rows, 'row')} for ${counted(list.idCount - list.unmatched.length, 'listed id')} in ${listed(list.by.map(quoted))}`,
    failingRows !== undefined && `${counted(failingRows, 'row')} by the condition`,
    linkedRows !== undefined && `${counted(linkedRows, 'linked row')} of the same people`,
  ].filter((part) => typeof part === 'string');
  return `${count(keptRows)} of ${count(rowCount)} rows are used. Left out: ${listed(parts)}.`;
}

export function unmatchedWords({ list }: LeftOut): string | undefined {
  if (!list?.unmatched.length) return undefined;
  const { unmatched, idCount } = list;
  return `${count(unmatched.length)} of the list’s ${count(idCount)} ids ${unmatched.length === 1 ? 'matches' : 'match'} no one: ${listed(unmatched.map(quoted), MOST_IDS_SHOWN)}. A mistyped id leaves its person in.`;
}
