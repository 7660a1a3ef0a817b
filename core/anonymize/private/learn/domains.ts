import { DAY_MS } from '../../../table/table.ts';
import { indexOfDay } from '../calendar.ts';
import type { Calendar } from '../question.ts';
import { evenEdges } from './intervals.ts';

/** Whole numbers are exact up to here. */
const LARGEST = 2 ** 52;
const YEARS = { first: 1800, last: 2200, inOneCell: 10 };
const DECLARED_CELLS = 16;
const CLOCK_CELLS = 8;

export interface Domain {
  /** The first cells. Values beyond them count in the outermost. */
  readonly edges: readonly number[];
  /** The steward gave both ends, so that the range need not be looked for. */
  readonly isDeclared: boolean;
}

/** Released values stay within these, both included. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

function within(edges: readonly number[], { min, max }: Bounds): Domain {
  const low = min ?? Math.min(edges[0], max ?? Infinity);
  const high = Math.max(low, max ?? edges[edges.length - 1]) + 1;
  if (min !== undefined && max !== undefined)
    return { edges: evenEdges(low, high, DECLARED_CELLS), isDeclared: true };
  const inner = edges.filter((edge) => edge > low && edge < high);
  return { edges: [low, ...inner, high], isDeclared: false };
}

/** Zero, and each doubling of either sign. */
export function numberDomain(bounds: Bounds): Domain {
  const edges = [0];
  for (let size = 1; size <= LARGEST; size *= 2) edges.push(size, 1 - 2 * size);
  return within(
    edges.sort((a, b) => a - b),
    bounds,
  );
}

/** `bounds` are milliseconds. */
export function dayDomain(calendar: Calendar, { min, max }: Bounds): Domain {
  const edges: number[] = [];
  for (let year = YEARS.first; year <= YEARS.last; year += YEARS.inOneCell)
    edges.push(indexOfDay(Date.UTC(year, 0), calendar));
  return within(edges, {
    min: min === undefined ? min : indexOfDay(min - 1, calendar) + 1,
    max: max === undefined ? max : indexOfDay(max, calendar),
  });
}

export function clockDomain(step: number): Domain {
  return { edges: evenEdges(0, DAY_MS / step, CLOCK_CELLS), isDeclared: false };
}

/** How many rows a unit has. None is released with more than 511. */
export const ROWS_DOMAIN: Domain = {
  edges: [1, 2, 4, 8, 16, 32, 64, 128, 256, 512],
  isDeclared: false,
};
