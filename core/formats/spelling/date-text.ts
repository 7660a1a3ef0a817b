import { dateStepOf } from '../../table/precision.ts';
import { DAY_MS, type DateColumn } from '../../table/table.ts';
import { sectionsOfCode } from './format-code.ts';
import { ENGLISH_MONTHS } from './month-names.ts';

type Field = (date: Date) => string | number;

export function isoCode({ values, format }: DateColumn): string {
  const step = dateStepOf(values);
  const clock = step < 1000 ? 'hh:mm:ss.000' : 'hh:mm:ss';
  if (format.kind === 'time') return clock;
  return format.kind === 'date' && step === DAY_MS ? 'yyyy-mm-dd' : `yyyy-mm-dd ${clock}`;
}

/** Whether a code shows every part of every date of the column. */
export function showsAllOf(code: string, { values, format }: DateColumn): boolean {
  const fields = sectionsOfCode(code)[0].flatMap(({ type, text }) => (type === 'date' ? text : []));
  const step = dateStepOf(values);
  const needed = [
    ...(format.kind === 'time' ? ['h'] : ['y', 'm', 'd']),
    ...(step < DAY_MS ? ['h', 'n'] : []),
    ...(step < 60_000 ? ['s'] : []),
    ...(step < 1000 ? ['ss.000'] : []),
  ];
  return needed.every((start) => fields.some((field) => field.startsWith(start)));
}

function fieldOf(text: string, hasHalves: boolean): Field {
  const padded = (value: number, width = text.length): string => String(value).padStart(width, '0');
  if (text === 'mmm') return (date) => ENGLISH_MONTHS[date.getUTCMonth()].slice(0, 3);
  if (text === 'mmmm') return (date) => ENGLISH_MONTHS[date.getUTCMonth()];
  if (text === 'ss.000') {
    return (date) => `${padded(date.getUTCSeconds(), 2)}.${padded(date.getUTCMilliseconds(), 3)}`;
  }
  const fields: Record<string, Field> = {
    // Always four digits: programs disagree about the century of a shorter year.
    y: (date) => padded(date.getUTCFullYear(), 4),
    m: (date) => padded(date.getUTCMonth() + 1),
    d: (date) => padded(date.getUTCDate()),
    h: (date) => padded(hasHalves ? date.getUTCHours() % 12 || 12 : date.getUTCHours()),
    n: (date) => padded(date.getUTCMinutes()),
    s: (date) => padded(date.getUTCSeconds()),
    a: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  };
  return fields[text[0]];
}

/** Spells dates by a format code. */
export function dateSpeller(code: string): (time: number) => string {
  const [parts] = sectionsOfCode(code);
  const hasHalves = parts.some(({ text }) => text === 'am/pm');
  const fields = parts.map(({ type, text }) =>
    type === 'date' ? fieldOf(text, hasHalves) : () => text,
  );
  return (time) => {
    const date = new Date(time);
    return fields.reduce((text, field) => text + field(date), '');
  };
}
