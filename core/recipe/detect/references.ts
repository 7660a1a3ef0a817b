import { thinned } from '../../stats/lists.ts';
import { quantile } from '../../stats/sorted.ts';
import type { Column, NumberColumn, TextColumn } from '../../table/table.ts';
import { factsOf, numberFacts, textFacts } from './facts.ts';
import { ATTENDANT, THIRD_PARTY } from './identifier-words.ts';
import { CLASSES, POSTCODE, QUANTITY } from './meaning-words.ts';
import { anyOf, isCalled, wholeWords } from './words.ts';

const SUPERIOR = wholeWords(
  `${ATTENDANT.source}$`,
  THIRD_PARTY.source,
  anyOf('reports?_to boss mgr'),
);
const RELATIVE = wholeWords(
  anyOf('mother father parent spouse partner twin sibling friend referr* recruiter matched'),
);

const FEWEST_IDS = 20;
const FEWEST_VALUES = 5;
const MOST_VALUES = 200;
const MOST_ID_COLUMNS = 10;
/** Some of those pointed to have left, or were never in the table. */
const LEAST_FOUND = 0.6;
/** With fewer ids than this, a score or a percentage can span them by chance. */
const MANY_IDS = 200;

/** A whole number, or else a text. */
type Value = number | string;

/** The columns that hold other rows' ids, as one that says whom an employee reports to. */
export function findReferences(columns: readonly Column[], ids: readonly Column[]): Column[] {
  const suspects = columns
    .filter(mayRefer)
    .map((column) => ({ column, values: sampleOf(column) }))
    .filter(({ values }) => values.length >= FEWEST_VALUES);
  if (suspects.length === 0) return [];
  const asked = suspects.flatMap(({ values }) => values);
  const targets = ids.filter(holdsCodes).filter((id) => factsOf(id).distinct >= FEWEST_IDS);
  return targets.slice(0, MOST_ID_COLUMNS).flatMap((id) => {
    const step = stepOf(id);
    const next = (value: Value): Value => (typeof value === 'number' ? value + step : '');
    const held = heldBy(id, new Set([...asked, ...asked.map(next)]));
    const shareHeld = (values: Value[]): number =>
      values.filter((value) => held.has(value)).length / values.length;
    return suspects.flatMap(({ column, values }) => {
      const found = shareHeld(values);
      if (found < LEAST_FOUND) return [];
      // Where the ids leave no gaps, any small number is among them, and so is the one after it.
      const isBeyondChance = shareHeld(values.map(next)) < found / 2;
      return isBeyondChance || looksLikeReference(column, id, found) ? column : [];
    });
  });
}

function holdsCodes(column: Column): column is NumberColumn | TextColumn {
  return column.type === 'text' || (column.type === 'number' && numberFacts(column).isWhole);
}

function mayRefer(column: Column): column is NumberColumn | TextColumn {
  return (
    holdsCodes(column) && ![QUANTITY, CLASSES, POSTCODE].some((name) => isCalled(name, column))
  );
}

/** It is named for a superior, or it ranges over the ids as no code or amount would. */
function looksLikeReference(column: Column, id: Column, found: number): boolean {
  if (isCalled(SUPERIOR, column) && factsOf(column).distinct > 2 * FEWEST_VALUES) return true;
  if (column.type !== 'number' || id.type !== 'number') return false;
  const [own, ids] = [numberFacts(column), numberFacts(id)];
  const distance = Math.max(
    ...[0.05, 0.25, 0.5, 0.75, 0.95].map((share) =>
      Math.abs(quantile(own.sorted, share) - quantile(ids.sorted, share)),
    ),
  );
  const range = ids.max - ids.min;
  if (isCalled(RELATIVE, column)) return distance < range / 2 && own.max - own.min > range / 3;
  return found === 1 && ids.distinct >= MANY_IDS && own.max <= ids.max && distance < range / 10;
}

function valueOf(label: string): Value {
  return /^\d{1,15}$/.test(label) ? Number(label) : label;
}

/** Some of its different values. A cell may list several. */
function sampleOf(column: NumberColumn | TextColumn): Value[] {
  const values: Value[] =
    column.type === 'number'
      ? [...numberFacts(column).sorted]
      : textFacts(column).labels.flatMap((label) => label.split(/ *[;,|] */).map(valueOf));
  return thinned([...new Set(values)], MOST_VALUES).filter((value) => value !== '');
}

/** Ids may go up in tens, as rounded amounts do. */
function stepOf(id: NumberColumn | TextColumn): number {
  if (id.type === 'text') return 1;
  const { sorted } = numberFacts(id);
  return [1000, 100, 10, 5, 2].find((step) => sorted.every((value) => value % step === 0)) ?? 1;
}

function heldBy(id: NumberColumn | TextColumn, asked: ReadonlySet<Value>): Set<Value> {
  const held = new Set<Value>();
  for (const value of id.type === 'text' ? id.labels.map(valueOf) : id.values)
    if (asked.has(value)) held.add(value);
  return held;
}
