import { columnEntries, type TableEntry } from './columns.ts';
import { guidanceOf, type Guidance } from './guidance.ts';
import type { CodebookSubject } from './subject.ts';

export interface Codebook {
  readonly guidance: readonly Guidance[];
  readonly tables: readonly TableEntry[];
}

export function codebookOf(subject: CodebookSubject): Codebook {
  const tables = subject.tables.map((released) => ({
    name: released.name,
    rowCount: released.table.rowCount,
    columns: columnEntries(released, subject),
  }));
  return { guidance: guidanceOf(subject, tables), tables };
}
