import { IDENTIFIERS } from '../../recipe/detect/identifiers.ts';
import { identifierReason, repeatedIds } from '../../recipe/identifier.ts';
import { isBlank } from '../../table/cells.ts';
import type { Column } from '../../table/table.ts';
import { count, quoted } from '../../wording/text.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { cellsOf } from './columns.ts';

const CELLS_LOOKED_UP = 1000;
/** A few records entered twice are slips, and do not make a table one of several rows a person. */
const MOST_REPEATS = 0.05;
/** Unlike a serial number, these cannot be fresh ids that happen to equal the old ones. */
const PERSONAL = (
  ['name', 'email', 'phone', 'national', 'account', 'address', 'longNumber'] as const
).map((kind): string | null => IDENTIFIERS[kind].reason);

/** Released columns that seem to identify people. `namesPeople`: real names or the like are there. */
export function identifiersLeftIn({
  making,
  setAside,
  original,
}: Evidence): { name: string; namesPeople: boolean }[] {
  if (making) {
    const released = new Set(original.columns.map(({ name }) => name));
    return making.source.columns
      .filter((column) => released.has(column.name) && identifierReason(column) !== null)
      .map(({ name }) => ({ name, namesPeople: false }));
  }
  return (setAside?.identifiers ?? []).flatMap(({ original: before, release: after }) => {
    const share = shareKnown(before, after);
    if (share === 0) return [];
    return [
      { name: after.name, namesPeople: share > 0.5 && PERSONAL.includes(identifierReason(before)) },
    ];
  });
}

/** The sign that a person has several rows, as the start of a sentence; else undefined. */
export function repeatedPeople({
  making,
  setAside,
  original,
  people,
}: Evidence): string | undefined {
  const [repeated] = repeatedIds(making?.source ?? setAside?.whole ?? original);
  if (repeated) return `Ids repeat in ${quoted(repeated.column)}`;
  const repeats = original.rowCount - people.rowCount;
  return repeats > original.rowCount * MOST_REPEATS
    ? `${count(repeats)} rows repeat another exactly`
    : undefined;
}

/** The share of the first different released values that the source holds too. */
function shareKnown(before: Column, after: Column): number {
  const released = cellsOf(after);
  const unseen = new Set<number>();
  for (let row = 0; row < released.length && unseen.size < CELLS_LOOKED_UP; row++) {
    if (!isBlank(after, row)) unseen.add(released[row]);
  }
  const lookedUp = unseen.size;
  for (const cell of cellsOf(before)) unseen.delete(cell);
  return lookedUp === 0 ? 0 : 1 - unseen.size / lookedUp;
}
