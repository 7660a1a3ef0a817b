// Everything here is a function of one cell and of public settings. That is what bounds each
// unit's effect on a count: nothing may look at a column as a whole.

import { parentOfCode } from '../../../recipe/codecs/code.ts';
import { readAmount } from '../../../recipe/codecs/mixed-radix.ts';
import { DAY_MS } from '../../../table/table.ts';
import { dayAt, indexOfDay } from '../calendar.ts';
import { SEPARATORS, type Notation } from '../notations.ts';
import {
  CALENDARS,
  CLOCK_STEPS_MS,
  MARKS,
  NUMBER_STEPS,
  type Answer,
  type Reading,
} from '../question.ts';

type CellReading = Exclude<Reading, { as: 'zone' | 'trajectory' }>;
type Reader = (cell: number | string, uniform: number) => Answer;

const DOUBLE_ERROR = 1e-14;
const FLOAT_ERROR = 1e-7;

/** A number in a notation is a time written as digits, which has lost its leading zeros. */
const spelled = (cell: number | string): string =>
  typeof cell === 'number' ? String(cell).padStart(4, '0') : cell;

function amountOf(cell: number | string, notation?: Notation): number | string {
  if (!notation) return cell;
  const amount = readAmount(spelled(cell), notation);
  return Number.isFinite(amount) ? amount : String(cell);
}

function roundingOf(value: number): number {
  // A float holds 3.14 as 3.140000104904175.
  const isFloat = Math.fround(value) === value && !Number.isInteger(value);
  const error = isFloat ? FLOAT_ERROR : DOUBLE_ERROR;
  for (let at = 0; at < NUMBER_STEPS.length - 1; at++) {
    const steps = value / NUMBER_STEPS[at];
    if (Math.abs(steps - Math.round(steps)) <= error * Math.abs(steps)) return at;
  }
  return NUMBER_STEPS.length - 1;
}

function templateReader(notations: readonly Notation[]): Reader {
  const patterns = notations.map(({ pattern }) => new RegExp(pattern, `${pattern.flags}d`));
  return (cell) => {
    const text = spelled(cell);
    const at = patterns.findIndex((pattern) => pattern.test(text));
    const spans = patterns[at]?.exec(text)?.indices?.slice(1) as [number, number][] | undefined;
    if (!spans) return null;
    const starts = [0, ...spans.map(([, end]) => end)];
    return JSON.stringify([at, ...starts.map((start, i) => text.slice(start, spans[i]?.[0]))]);
  };
}

function marksOf(cell: number | string, { pattern }: Notation): Answer {
  const fields = pattern.exec(spelled(cell))?.slice(1);
  if (!fields) return null;
  const [first, ...later] = fields.map((digits) => /^0\d/.test(digits));
  return (
    (first ? MARKS.paddedFirst : 0) +
    (later.includes(true) ? MARKS.paddedLater : 0) +
    (fields[0].includes(',') ? MARKS.comma : 0)
  );
}

function optionsOf(cell: number | string, separator: string): string[] {
  const options = String(cell).split(separator.trim() || separator);
  return options.map((option) => option.trim()).filter(Boolean);
}

const clockOf = (time: number): number => time - Math.floor(time / DAY_MS) * DAY_MS;

function calendarOf(time: number): number {
  const midnight = time - clockOf(time);
  return CALENDARS.findIndex((each) => dayAt(indexOfDay(time, each), each) === midnight);
}

/** Reads amounts with `read`. A word is passed on as it is, or else counts as blank. */
function ofAmounts(
  read: (value: number) => number,
  { notation, keepsWords }: { notation?: Notation; keepsWords?: true } = {},
): Reader {
  return (cell) => {
    const amount = amountOf(cell, notation);
    if (typeof amount === 'number') return read(amount);
    return keepsWords ? amount : null;
  };
}

/** `uniform` is a draw from 0 to 1, made for each unit apart. */
export function readerOf(reading: CellReading): Reader {
  switch (reading.as) {
    case 'label':
      return (cell) => cell;
    case 'code': {
      const kept = new Set(reading.kept);
      return (cell) => {
        let code = String(cell);
        for (let cut = 0; cut < reading.depth && !kept.has(code); cut++)
          code = parentOfCode(code) ?? code;
        return code;
      };
    }
    case 'rounding':
      return ofAmounts(roundingOf, reading);
    case 'amount':
      return ofAmounts((value) => Math.round(value / reading.step) + 0, {
        notation: reading.notation,
        keepsWords: true,
      });
    case 'template':
      return templateReader(reading.notations);
    case 'marks':
      return (cell) => marksOf(cell, reading.notation);
    case 'calendar':
      return ofAmounts(calendarOf);
    case 'day':
      return ofAmounts((time) => indexOfDay(time, reading.calendar), { keepsWords: true });
    case 'clock rounding':
      return ofAmounts((time) => CLOCK_STEPS_MS.findIndex((step) => time % step === 0));
    case 'clock':
      return ofAmounts((time) => Math.floor(clockOf(time) / reading.step), { keepsWords: true });
    case 'separator':
      return (cell) => SEPARATORS.findIndex((separator) => String(cell).includes(separator));
    case 'option':
      return (cell, uniform) => {
        const options = optionsOf(cell, reading.separator);
        return options[Math.floor(uniform * options.length)] ?? null;
      };
    case 'has option':
      return (cell) => Number(optionsOf(cell, reading.separator).includes(reading.option));
  }
}
