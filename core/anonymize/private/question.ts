// What may be asked of the source. A question is plain data, so whoever asks never holds a cell.

import type { Purchase } from '../../wording/guarantee.ts';
import type { Notation } from './notations.ts';

/** What one unit gives to one question. Null is a blank. */
export type Answer = number | string | null;

/** From coarse to fine. Each step divides the one before it. */
export const NUMBER_STEPS = [
  1000, 500, 100, 50, 10, 5, 1, 0.5, 0.1, 0.05, 0.01, 0.001, 1e-4, 1e-5, 1e-6, 1e-10,
] as const;
export const CLOCK_STEPS_MS = [86_400_000, 3_600_000, 900_000, 300_000, 60_000, 1000, 1] as const;
export const CALENDARS = ['year', 'month', 'workday', 'day'] as const;
export type Calendar = (typeof CALENDARS)[number];

/** How a column runs over one unit's rows. */
export const TRAJECTORIES = ['constant', 'counting', 'rising', 'free'] as const;
export type Trajectory = (typeof TRAJECTORIES)[number];

/** The bits of the answer to `marks`. */
export const MARKS = { paddedFirst: 1, paddedLater: 2, comma: 4 } as const;

export type Reading =
  | { readonly as: 'label' }
  /** A code, cut to its parent up to `depth` times, until it is among `kept`. */
  | { readonly as: 'code'; readonly kept: readonly Answer[]; readonly depth: number }
  /** The position in `NUMBER_STEPS` of the coarsest that divides the amount. */
  | { readonly as: 'rounding'; readonly notation?: Notation }
  /** The amount as a whole number of steps, or the word in its place. */
  | { readonly as: 'amount'; readonly step: number; readonly notation?: Notation }
  /** Which notation the cell is in, and the text between its fields. */
  | { readonly as: 'template'; readonly notations: readonly Notation[] }
  | { readonly as: 'marks'; readonly notation: Notation }
  /** The position in `CALENDARS` of the coarsest that has the day. */
  | { readonly as: 'calendar' }
  | { readonly as: 'day'; readonly calendar: Calendar }
  | { readonly as: 'clock rounding' }
  | { readonly as: 'clock'; readonly step: number }
  | { readonly as: 'zone' }
  | { readonly as: 'separator' }
  /** One of the cell's options, at random. */
  | { readonly as: 'option'; readonly separator: string }
  | { readonly as: 'has option'; readonly separator: string; readonly option: string }
  /** The position in `TRAJECTORIES`; blank for a unit with one row. */
  | { readonly as: 'trajectory' };

export type Question = (Reading & { readonly column: string }) | { readonly as: 'rows' };

/**
 * Sorts every answer into exactly one cell: the blank, the rest, one for each label, and one for each
 * interval from an edge up to the next. A number beyond the edges falls into the nearest interval.
 */
export interface Cells {
  readonly labels: readonly Answer[];
  readonly edges: readonly number[];
}

export const BLANK_CELL = 0;
export const REST_CELL = 1;
export const FIRST_LABEL_CELL = 2;

export const firstIntervalOf = ({ labels }: Cells): number => FIRST_LABEL_CELL + labels.length;
export const cellCountOf = (cells: Cells): number =>
  firstIntervalOf(cells) + Math.max(0, cells.edges.length - 1);

/** A question whose cells are grouped into the levels of two-way tables. */
export interface Factor {
  readonly question: Question;
  readonly cells: Cells;
  /** Each cell's level; -1 where its units are not counted. */
  readonly levelOfCell: readonly number[];
  readonly levelCount: number;
}

/** What a query may cost, as a share of the whole budget, and what it is for. */
export interface Price {
  readonly share: number;
  readonly buys: Purchase;
}

export interface NoisyCounts {
  readonly counts: readonly number[];
  /** Of the noise in each count. */
  readonly deviation: number;
}
