import { DAY_MS } from '../../table/table.ts';
import type { DateOrder } from '../reading-options.ts';
import { literalCode } from './format-code.ts';
import { monthNumber } from './month-names.ts';
import { narrowed } from './parse-number.ts';

/** Excel's rule: 29 is 2029 and 30 is 1930. */
export const USUAL_LAST_YEAR = 2029;

/** A date or time that was typed as text, before the order of its fields is known. */
export interface SpelledDate {
  /** Day, month and year as typed, in the order typed; none for a time of day. */
  readonly fields: readonly string[];
  /** What stands after each field. */
  readonly gaps: readonly string[];
  /** Absent where the spelling leaves it open. */
  readonly order?: DateOrder;
  /** Milliseconds since midnight. */
  readonly clock: number;
  readonly clockCode: string;
  /** As written after the time, such as `+02:00` or ` UTC`; otherwise empty. */
  readonly zone: string;
}

const CLOCK =
  /(^|T|,? +(?:at |um |- )?|(?<=[a-z]\d{4}):)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)? ?([ap]\.?m\.?)? ?(Z|(?:UTC|GMT)(?:[-+]\d\d?(?::?\d\d)?)?|[-+]\d\d(?::?\d\d)?)?$/i;
/** Other ways to write a date with a time, and the same as `CLOCK` expects it. */
const RESPELLINGS: readonly [RegExp, string][] = [
  // CST and IST each name several zones, so the time stays as it is written.
  [/(?<=:\d\d(?: [AP]M)?) (?!GMT)[A-Z]{2,3}T$/, ''],
  // Thu Jun 15 04:20:50 2023
  [/^(\w{3} \w{3}) +(\d\d?) (\d\d:\d\d:\d\d(?: UTC| GMT| [-+]\d{4})?) (\d{4})$/, '$1 $2 $4 $3'],
  [/ (\d\d?)\.(\d\d)\.(\d\d(?:[.,]\d+)?(?: [AP]M)?)$/, ' $1:$2:$3'],
  [/ (\d\d?)\.(\d\d)$/, ' $1:$2'],
];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const DAYS: readonly [RegExp, DateOrder | undefined][] = [
  [/^(\d{4})([-/]|\. ?|[年년] ?)(\d\d?|\p{L}{3,})([-/]|\. ?|[月월] ?)(\d\d?)([.日일]?)$/u, 'ymd'],
  [/^(\d\d?)([-/]|\. ?)(\d\d?)(\2)(\d{4})(\.?)$/, undefined],
  // With points and a short year, 1.2.10 is more likely a section or a version.
  [/^(\d\d?(?=[-/])|\d\d(?=\.\d\d))([-/.])(\d\d?)(\2)(\d\d)()$/, undefined],
  [
    /^(\d\d?)(?:st|nd|rd|th|er)?(\.? ?|[-/]| de | of )(\p{L}{3,})(\.?,? ?|[-/]| de )(\d{4}|\d\d)()$/u,
    'dmy',
  ],
  [/^(\p{L}{3,})(\.? |[-/])(\d\d?)(?:st|nd|rd|th)?(, ?|[-/ ])(\d{4}|\d\d)()$/u, 'mdy'],
];

type Clock = Pick<SpelledDate, 'clock' | 'clockCode' | 'zone'>;

function readClock(match: RegExpExecArray): Clock | null {
  const [, gap, hourText, minutes, seconds, fraction, half, zone] = match;
  let hours = Number(hourText);
  if (hours > (half ? 12 : 23) || (zone && gap === '')) return null;
  if (half) hours = (hours % 12) + (/^p/i.test(half) ? 12 : 0);
  const milliseconds = Number((fraction ?? '').padEnd(3, '0').slice(0, 3));
  const clock = ((hours * 60 + Number(minutes)) * 60 + Number(seconds ?? 0)) * 1000 + milliseconds;
  const clockCode = [
    gap.toUpperCase() === 'T' ? '"T"' : gap.replace(/^[, ].*/, ' '),
    hourText.length === 2 ? 'hh:mm' : 'h:mm',
    seconds ? ':ss' : '',
    fraction ? '.000' : '',
    half ? ' AM/PM' : '',
  ].join('');
  return {
    clock,
    clockCode,
    zone: zone ? (match[0].endsWith(` ${zone}`) ? ` ${zone}` : zone) : '',
  };
}

function readDate(text: string): SpelledDate | null {
  const clockMatch = text.includes(':') ? CLOCK.exec(text) : null;
  const time = clockMatch ? readClock(clockMatch) : { clock: 0, clockCode: '', zone: '' };
  if (!time) return null;
  if (clockMatch?.index === 0) return clockMatch[1] ? null : { fields: [], gaps: [], ...time };
  const day = text.slice(0, clockMatch?.index).replace(WEEKDAY, '');
  for (const [pattern, order] of DAYS) {
    const m = pattern.exec(day);
    if (m) return { fields: [m[1], m[3], m[5]], gaps: [m[2], m[4], m[6]], order, ...time };
  }
  return null;
}

export function parseDate(spelled: string): SpelledDate | null {
  if (spelled.length > 60) return null;
  const text = narrowed(spelled);
  const date = readDate(text);
  if (date) return date;
  const respelling = RESPELLINGS.find(([pattern]) => pattern.test(text));
  return respelling ? readDate(text.replace(...respelling)) : null;
}

/** Midnight of a day in milliseconds since 1970, or NaN where there is no such day. */
export function dayToTime(year: number, month: number, day: number): number {
  if (!(year >= 1000 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time <= Date.UTC(year, month, 1) - DAY_MS ? time : NaN;
}

export function hasShortYear(date: SpelledDate): boolean {
  return date.fields.length > 0 && date.order !== 'ymd' && date.fields[2].length === 2;
}

/** The date under one order of its fields, or NaN where that gives no real day. */
export function timeOf(date: SpelledDate, columnOrder: DateOrder, lastYear: number): number {
  if (date.fields.length === 0) return date.clock;
  const order = date.order ?? columnOrder;
  const month = date.fields[order.indexOf('m')];
  let year = Number(date.fields[order.indexOf('y')]);
  if (hasShortYear(date)) year = lastYear - ((lastYear - year) % 100);
  const day = Number(date.fields[order.indexOf('d')]);
  return dayToTime(year, Number(month) || monthNumber(month), day) + date.clock;
}

/** The format code that spells dates as this one is spelled. */
export function codeOf(date: SpelledDate, columnOrder: DateOrder): string {
  const order = date.order ?? columnOrder;
  const day = date.fields.map((field, i) => {
    const width = /\d/.test(field) ? field.length : Math.min(field.length, 4);
    const gap = date.gaps[i];
    return order[i].repeat(width) + (/^[-/., ]*$/.test(gap) ? gap : literalCode(gap));
  });
  return day.join('') + date.clockCode;
}
