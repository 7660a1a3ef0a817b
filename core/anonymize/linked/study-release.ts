import type { Link } from '../../recipe/linked/links.ts';
import type { Column, Table } from '../../table/table.ts';
import type { Release } from '../release.ts';
import type { GivenNames } from './given.ts';

/** A linked table's release. Its plain tables have its own columns, and then the given ones. */
export interface LinkedRelease extends Release {
  /** The table as it was anonymized: without the rows that are nobody's. */
  readonly link: Link;
  readonly given: GivenNames;
  /** For each released row, its person's row in the people's release. */
  readonly owners: Int32Array;
}

/** The people's release. Its plain tables end in each linked table's number of rows. */
export interface StudyRelease extends Release {
  readonly linked?: readonly LinkedRelease[];
}

/** A linked table's own columns in one of its plain tables. */
export function ownColumnsOf(
  { columns }: Table,
  { given }: Pick<LinkedRelease, 'given'>,
): Column[] {
  return columns.slice(0, columns.length - given.size);
}
