import type { Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import type { Field } from '../field.ts';
import type { Setting } from '../noise.ts';
import type { Quantity } from './quantities.ts';

/** Rules name fields by their position. Each holds wherever the cells that it names are filled. */
export interface Among {
  readonly fields: readonly number[];
}

/** The first field is worked out from the others. */
export interface Formula extends Among {
  /** In the steward's language, with the fields' names. It may hold constants and labels. */
  readonly formula: string;
  /** Whether the formula also says where the column is blank. */
  readonly setsBlanks?: boolean;
  /** How far a source value may lie from the result, for its rounding. */
  readonly tolerance: number;
}

/** What the finders look through. */
export interface Search {
  readonly fields: readonly Field[];
  readonly quantities: readonly Quantity[];
  readonly setting: Setting;
  /** So many rows that break a rule count as none, or one person would decide whether it is found. */
  readonly strays: number;
  /** Whether the first field may still be worked out from the others: once, and in no circle. */
  isOpen(fields: readonly number[]): boolean;
  readonly progress: Progress;
}

interface Kind<R> {
  /** The rules of this kind that nearly all rows obey. One that is yielded counts at once. */
  find(search: Search): Iterable<R>;
  /** A plain sentence that names columns and no value. */
  describe(rule: R, names: readonly string[], fields: readonly Field[]): string;
}

/** A computed column is left out of the model, and worked out afterwards by its formula. */
export type ComputedKind<R extends Formula> = Kind<R>;

export interface Repair {
  holds(row: number): boolean;
  /** Changes the row as little as it can. */
  mend(row: number, isFirstTry: boolean): void;
}

/** A constraint is repaired in the few released rows that break it. */
export interface ConstraintKind<R extends Among> extends Kind<R> {
  /** The `fixed` fields must stay as they are. */
  repair(rule: R, fields: readonly Field[], fixed: ReadonlySet<number>): Repair;
}

const MOST_TRIES = 2000;

/** Finds the next row that fits, or -1. Going on from the last takes each value about as often as it occurs. */
export function borrower(rowCount: number): (fits: (row: number) => boolean) => number {
  let row = 0;
  return (fits) => {
    for (let tries = Math.min(rowCount, MOST_TRIES); tries > 0; tries--)
      if (fits((row = (row + 1) % rowCount))) return row;
    return -1;
  };
}

/** Up to this share of the rows may break a rule: they are taken for slips. */
export const MOST_SLIPS = 0.05;

const ROWS_A_STRAY = 5;

/** In a wide table, a rule is looked for among so many neighbouring columns. */
export const NEIGHBOURHOOD = 100;

export function isNear(a: number, b: number): boolean {
  return a !== b && Math.abs(a - b) <= NEIGHBOURHOOD;
}

const PRIME = 7919;

/** A step that goes round all rows, so that a sorted table cannot put all its slips first. */
export const strideFor = (rowCount: number): number =>
  rowCount % PRIME === 0 ? 1 : PRIME % rowCount;

/** Whether so many of the rows seen so far break a rule that the rest need not be looked at. */
export const isHopeless = (broken: number, seen: number, mostSlips = MOST_SLIPS): boolean =>
  broken > 4 + 3 * mostSlips * seen;

/**
 * Whether `obeys` holds in nearly all rows to which it applies, and in enough. Null: it
 * does not apply. So many `strays` are forgiven, if far more rows obey.
 */
export function nearlyAlways(
  rowCount: number,
  obeys: (row: number) => boolean | null,
  mostSlips = MOST_SLIPS,
  strays = 0,
): boolean {
  let kept = 0;
  let broken = 0;
  for (let i = 0, row = 0, stride = strideFor(rowCount); i < rowCount; i++) {
    const result = obeys(row);
    if (result) kept++;
    else if (result === false && isHopeless(++broken - strays, kept + broken, mostSlips))
      return false;
    row += stride;
    if (row >= rowCount) row -= rowCount;
  }
  const forgiven = Math.min(strays, (kept - MIN_SHARED) / ROWS_A_STRAY);
  return kept >= MIN_SHARED && broken <= Math.max(forgiven, mostSlips * (kept + broken));
}
