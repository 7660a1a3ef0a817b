import type { Declared, SasFormat } from '../../table/declared.ts';
import { monthsAt, startOfMonth } from '../../table/months.ts';
import { DAY_MS, type Column, type DateFormat } from '../../table/table.ts';
import { showsClockOnly, timeKindOf } from '../sas/formats.ts';
import { FORMAT } from '../spss/formats.ts';

/** How a package counts time in a variable. */
export type TimeScale = ({ readonly unitMs: number } | { readonly unitMonths: number }) & {
  readonly kind: DateFormat['kind'];
  /** What 0 stands for, in the table's terms. */
  readonly origin: number;
};

const SPSS_ORIGIN = Date.UTC(1582, 9, 14);
const STATA_ORIGIN = Date.UTC(1960, 0, 1);
const SAS_ORIGIN = STATA_ORIGIN;
const { DATE, ADATE, EDATE, JDATE, SDATE, MOYR, QYR, WKYR } = FORMAT;
const SPSS_DATES: readonly number[] = [DATE, ADATE, EDATE, JDATE, SDATE, MOYR, QYR, WKYR];
const SPSS_DATETIMES: readonly number[] = [FORMAT.DATETIME, FORMAT.YMDHMS];
const SPSS_TIMES: readonly number[] = [FORMAT.TIME, FORMAT.DTIME, FORMAT.MTIME];
const STATA_PERIODS: Partial<Record<string, number>> = { m: 1, q: 3, h: 6 };
/** Such as %tcHH:MM, which shows nothing of the day. */
const STATA_CLOCK = /^%-?t[cC](HH|Hh|hH|hh|MM|mm|SS|ss|\.s+|[ap]\.?m\.?|[AP]\.?M\.?|[:._+ ])+$/;

function spssScale(type: number): TimeScale | undefined {
  if (SPSS_TIMES.includes(type)) return { kind: 'time', unitMs: 1000, origin: 0 };
  if (SPSS_DATES.includes(type)) return { kind: 'date', unitMs: 1000, origin: SPSS_ORIGIN };
  if (!SPSS_DATETIMES.includes(type)) return undefined;
  return { kind: 'datetime', unitMs: 1000, origin: SPSS_ORIGIN };
}

function stataScale(format: string): TimeScale | undefined {
  if (/^%-?t?d/.test(format)) return { kind: 'date', unitMs: DAY_MS, origin: STATA_ORIGIN };
  const unitMonths = STATA_PERIODS[/^%-?t(.)/.exec(format)?.[1] ?? ''];
  if (unitMonths) return { kind: 'date', unitMonths, origin: STATA_ORIGIN };
  if (STATA_CLOCK.test(format)) return { kind: 'time', unitMs: 1, origin: 0 };
  if (!/^%-?t[cC]/.test(format)) return undefined;
  return { kind: 'datetime', unitMs: 1, origin: STATA_ORIGIN };
}

function sasScale(format: SasFormat): TimeScale | undefined {
  const kind = timeKindOf(format);
  if (kind === 'date') return { kind, unitMs: DAY_MS, origin: SAS_ORIGIN };
  return kind && { kind, unitMs: 1000, origin: kind === 'time' ? 0 : SAS_ORIGIN };
}

/** Only a variable's display format says that it holds dates or times. */
export function timeScaleOf({ spss, stata, sas, string }: Declared = {}): TimeScale | undefined {
  if (string) return undefined;
  if (sas) return sasScale(sas);
  return spss ? spssScale(spss.print.type) : stata && stataScale(stata.format);
}

/** For values that are no times of day: under a format that shows only the clock they are moments, and else durations. */
export function beyondOneDay({ stata, sas }: Declared): TimeScale | undefined {
  if (sas && showsClockOnly(sas)) return sasScale({ ...sas, name: 'DATETIME' });
  return stata && STATA_CLOCK.test(stata.format) ? stataScale('%tc') : undefined;
}

/** Whether the variable counts months, quarters or half-years. */
export function countsPeriods(declared?: Declared): boolean {
  return 'unitMonths' in (timeScaleOf(declared) ?? {});
}

/** The scale to write dates in. A format that shows only the clock may hold whole moments. */
export function scaleFor(kind: DateFormat['kind'], format: Declared): TimeScale | undefined {
  return (kind !== 'time' && beyondOneDay(format)) || timeScaleOf(format);
}

export function timesOf(values: Float64Array, scale: TimeScale): Float64Array {
  const { origin } = scale;
  if ('unitMs' in scale) return values.map((value) => Math.round(value * scale.unitMs) + origin);
  const first = monthsAt(origin);
  return values.map((value) => {
    const time = startOfMonth(first + Math.floor(value) * scale.unitMonths);
    // Past the calendar's end a month has no time, and must not pass for a blank.
    return Number.isNaN(time) ? value * Infinity : time;
  });
}

export function countsOf(times: Float64Array, scale: TimeScale): Float64Array {
  const { origin } = scale;
  if ('unitMs' in scale) return times.map((time) => (time - origin) / scale.unitMs);
  const first = monthsAt(origin);
  return times.map((time) => Math.round((monthsAt(time) - first) / scale.unitMonths) + 0);
}

/** What the source declared, if its format still suits the column as a numeric variable. */
export function ownFormat({ type, declared }: Column): Declared | undefined {
  if (!declared || declared.string) return undefined;
  const isTime = timeScaleOf(declared) !== undefined;
  return type === 'number' || isTime === (type === 'date') ? declared : undefined;
}
