import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { withCodes } from '../../formats/labelled/with-codes.ts';
import { holdsClusterCodes } from '../../recipe/detect/clusters.ts';
import { identifiersIn } from '../../recipe/identifier.ts';
import type { Column, Table } from '../../table/table.ts';
import type { Pair } from '../measures/columns.ts';
import { columnNames } from '../wording.ts';
import { looseText, reconcile } from './reconcile.ts';

type Tables = Pair & { readonly holdout?: Table };

/**
 * Gives the tables the same columns, in the same order, with the same types and labels. Identifiers
 * are left out: a new id on a copied row would make it look like a new row.
 */
export function alignTables(tables: Tables, progress: Progress): Tables & { unmatched: string[] } {
  const { original, release, holdout } = tables;
  if (original.rowCount === 0 || release.rowCount === 0) {
    const empty = original.rowCount === 0 ? 'original' : 'release';
    throw new InputError(
      `The ${empty} has no rows, so there is nothing to compare. Check the sheet and the header row.`,
    );
  }
  const unmatched: string[] = [];
  const matches = release.columns.flatMap((column, position) => {
    progress(position / release.columns.length);
    const before = namesake(original, column.name, release);
    const isIdentifier = before !== undefined && identifiersIn(original).has(before.name);
    const pair = before && reconcile([before, column]);
    const mayBeFresh = isIdentifier || (before !== undefined && holdsClusterCodes(before));
    if (!pair && !mayBeFresh) unmatched.push(column.name);
    return pair ? [{ pair, isIdentifier }] : [];
  });
  if (matches.length === 0) {
    throw new InputError(
      'The release shares no column with the original: the names differ, or the values under them have nothing in common. Check that these are the right files, and give matching columns the same names and labels.',
    );
  }
  const plain = matches.filter(({ isIdentifier }) => !isIdentifier);
  const pairs = (plain.length > 0 ? plain : matches).map(({ pair }) => pair);
  const compared = holdout ? withHoldout(pairs, holdout) : pairs;
  const tableAt = (position: number, table: Table): Table => ({
    ...table,
    columns: compared.map((columns) => ({ ...columns[position], name: columns[1].name })),
  });
  return {
    original: tableAt(0, original),
    release: tableAt(1, release),
    holdout: holdout && tableAt(2, holdout),
    unmatched,
  };
}

/** A labelled table, with codes in place of labels where the release has none of those labels. */
export function codedAs(table: Table, release: Table): Table {
  const isCoded = (column: Column): boolean => {
    const released = namesake(release, column.name);
    const labels = new Set(released?.type === 'text' ? released.labels : released?.words?.labels);
    const named = column.declared?.codes?.filter(({ code, label }) => label !== String(code)) ?? [];
    return (
      released !== undefined &&
      !released.declared &&
      named.length > 0 &&
      !named.some(({ label }) => labels.has(label))
    );
  };
  const columns = table.columns.map((column) =>
    isCoded(column) ? withCodes({ ...table, columns: [column] }).columns[0] : column,
  );
  return table.columns.some(isCoded) ? { ...table, columns } : table;
}

/** The column of that name; failing that, one that differs only in case or spaces and is free. */
export function namesake(table: Table, name: string, rival?: Table): Column | undefined {
  const isFree = (column: Column): boolean => !rival?.columns.some((c) => c.name === column.name);
  return (
    table.columns.find((column) => column.name === name) ??
    table.columns.find((column) => looseText(column.name) === looseText(name) && isFree(column))
  );
}

function withHoldout(pairs: readonly (readonly Column[])[], holdout: Table): (readonly Column[])[] {
  const missing: string[] = [];
  const triples = pairs.map((pair) => {
    const column = namesake(holdout, pair[0].name);
    const triple = column && reconcile([...pair, column]);
    if (!triple) missing.push(pair[0].name);
    return triple ?? pair;
  });
  if (missing.length === 0) return triples;
  throw new InputError(
    `The holdout lacks ${columnNames(missing)}, or holds another kind of value there. Give a holdout with the original’s columns.`,
  );
}
