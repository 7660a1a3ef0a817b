import { cellAt } from '../../table/cells.ts';
import type { Column } from '../../table/table.ts';
import { lengthOf } from '../codecs/codec.ts';

export const NOBODY = -1;

export interface Match {
  /** For each linked row, its person's row, or `NOBODY`. */
  readonly owners: Int32Array;
  /** The people's rows whose id an earlier row has. */
  readonly doubles: number[];
}

type Id = string | number | null;

/** Where one table has read the ids as numbers, `007` in the other is the same id as 7. */
function idReader(column: Column, other: Column): (row: number) => Id {
  if (column.type !== 'text') {
    const { values } = column;
    return (row) => (Number.isNaN(values[row]) ? (cellAt(column, row) as Id) : values[row]);
  }
  const ids = column.labels.map((label) =>
    other.type === 'number' && /^\d{1,15}$/.test(label) ? Number(label) : label,
  );
  return (row) => ids[column.codes[row]] ?? null;
}

function keyReader(key: readonly Column[], other: readonly Column[]): (row: number) => Id {
  const parts = key.map((column, at) => idReader(column, other[at]));
  if (parts.length === 1) return parts[0];
  return (row) => {
    const ids = parts.map((part) => part(row));
    return ids.includes(null) ? null : JSON.stringify(ids);
  };
}

/** Joins on an id of one or several columns. A blank id is nobody's. */
export function matchIds(people: readonly Column[], linked: readonly Column[]): Match {
  const [personId, linkedId] = [keyReader(people, linked), keyReader(linked, people)];
  const rowOf = new Map<Id, number>();
  const doubles: number[] = [];
  for (let row = 0; row < lengthOf(people[0]); row++) {
    const id = personId(row);
    if (rowOf.has(id)) doubles.push(row);
    else if (id !== null) rowOf.set(id, row);
  }
  const owners = new Int32Array(lengthOf(linked[0]));
  for (let row = 0; row < owners.length; row++) owners[row] = rowOf.get(linkedId(row)) ?? NOBODY;
  return { owners, doubles };
}

/** The share of the linked rows that have a person. */
export function matchedShare({ owners }: Match): number {
  return owners.reduce((sum, owner) => sum + +(owner !== NOBODY), 0) / Math.max(1, owners.length);
}

/** How many people have a linked row. */
export function countOwners(owners: Int32Array): number {
  const distinct = new Set(owners);
  return distinct.size - +distinct.has(NOBODY);
}
