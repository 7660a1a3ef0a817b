import { phraseOf, wholeName } from '../../../recipe/detect/words.ts';
import { BLANK_CODE, type Column, type Table } from '../../../table/table.ts';
import type { EventChoice } from '../../finding.ts';

const TIME = wholeName(`time futime stime survtime survival survival_(?:time|days|months|years)
  follow_up follow_up_(?:time|days|months|years) (?:time|days|months|years)_to_[a-z]+ os_(?:time|days|months)`);
const EVENT = wholeName(
  'status event died dead death death_event deceased vital_status os_status fustat relapse censored',
);
const NO_EVENT = /\b(?:censored|alive|survived)\b/;
/** Studies code a column of such a name either way round. */
const EITHER_WAY = /\b(?:cens|censor|censoring|cnsr)\b/;
const YES = /^(?:1|y|yes|true)$/;
const NO = /^(?:0|n|no|false)$/;
const ENDED = /^(?:dead|died|death|deceased|event|relapsed?|failed|failure)$/;

/** The values that the column's rows hold, as text; numbers in rising order. */
export function heldValues(column: Column): string[] {
  if (column.type === 'text')
    return [...new Set(column.codes)].flatMap((code) => column.labels[code] ?? []);
  const numbers = [...new Set(column.values)].filter((value) => !Number.isNaN(value));
  return numbers.sort((a, b) => a - b).map(String);
}

/** 1 where the column holds this value, NaN where it is blank, and 0 elsewhere. */
export function marksOf(column: Column, value: string): Float64Array {
  if (column.type !== 'text')
    return column.values.map((held) => (Number.isNaN(held) ? NaN : +(held === Number(value))));
  const wanted = column.labels.indexOf(value);
  return Float64Array.from(column.codes, (code) =>
    code === BLANK_CODE ? NaN : +(code === wanted),
  );
}

/** Which of a column's two values means that the event happened, where that is plain. */
export function eventValueOf(column: Column): string | undefined {
  const values = heldValues(column);
  if (values.length !== 2) return undefined;
  const find = (pattern: RegExp): string | undefined =>
    values.find((value) => pattern.test(value.toLowerCase()));
  const [yes, no] = [find(YES), find(NO)];
  if (yes === undefined || no === undefined) return find(ENDED);
  const name = phraseOf(column.name);
  if (EITHER_WAY.test(name)) return undefined;
  return NO_EVENT.test(name) ? no : yes;
}

/** The event of an outcome that is named as a time, where just one other column is plainly that. */
export function detectEvent(
  { columns }: Table,
  outcome: string,
  predictors: readonly string[],
): EventChoice | undefined {
  const isNumber = columns.some(({ name, type }) => name === outcome && type === 'number');
  if (!isNumber || !TIME.test(phraseOf(outcome))) return undefined;
  const events = columns.filter(
    (column) =>
      !predictors.includes(column.name) &&
      EVENT.test(phraseOf(column.name)) &&
      eventValueOf(column) !== undefined,
  );
  return events.length === 1 ? { column: events[0].name } : undefined;
}
