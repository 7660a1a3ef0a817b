import type { Code, MissingValues, SpssDeclared } from '../../table/declared.ts';
import type { Fields } from '../dataset/fields.ts';
import { NO_LABELS, unpadded } from '../labelled/variable.ts';
import { checkShape } from '../limits.ts';
import { stringFormat, unpackFormat } from './formats.ts';
import { ELEMENT, elementsOf, EXTENSION, segmentsOf, WIDEST_STRING } from './layout.ts';
import { badDictionary, type Records, type VariableRecord } from './read-records.ts';

/** A variable as its records describe it, with strings still in the file's bytes. */
export interface Entry {
  readonly element: number;
  /** 0 for a number. */
  readonly width: number;
  readonly shortName: string;
  readonly name: string;
  readonly description: string;
  readonly spss: SpssDeclared;
  missing?: MissingValues;
  valueLabels: ReadonlyMap<Code, string>;
}

/** Older programs write the second-lowest number for LOWEST. */
const OPEN_END = 1.797e308;

/** The pairs of an extension such as `AGE=age_at_entry`, in the order of the variables. */
function pairsOf({ extensions }: Records, subtype: number): Map<string, string[]> {
  const pairs = new Map<string, string[]>();
  for (const fields of extensions.get(subtype) ?? []) {
    for (const [, key, value] of fields
      .text(fields.remaining)
      .matchAll(/([^\t\0=]{1,64})=([^\t\0]*)/g)) {
      const values = pairs.get(key.toUpperCase()) ?? [];
      values.push(value);
      pairs.set(key.toUpperCase(), values);
    }
  }
  return pairs;
}

function missingOf({ missing, width, hasRange }: VariableRecord): MissingValues | undefined {
  const length = missing.remaining / ELEMENT;
  if (length === 0) return undefined;
  if (width > 0) return { values: Array.from({ length }, () => unpadded(missing.text(ELEMENT))) };
  const values = Array.from({ length }, () => missing.float64() + 0);
  if (!hasRange) return { values };
  // ReadStat writes an open end as NaN or an infinity.
  const [low, high, ...others] = values;
  const range = [
    low > -OPEN_END ? low : -Number.MAX_VALUE,
    high < OPEN_END ? high : Number.MAX_VALUE,
  ] as const;
  return { values: others, range };
}

/** For each record, in two numbers or three. It is only a matter of looks, so a bad one is ignored. */
function displaysOf(fields: Fields | undefined, count: number): SpssDeclared['display'][] {
  const size = (fields?.remaining ?? 0) / 4 / count;
  if (!fields || (size !== 2 && size !== 3)) return [];
  return Array.from({ length: count }, () => {
    const [measure, width, alignment] = [
      fields.int32(),
      size === 3 ? fields.int32() : 8,
      fields.int32(),
    ];
    const isUpTo = (value: number, most: number): boolean => value >= 0 && value <= most;
    const isSound = isUpTo(measure, 3) && isUpTo(alignment, 2) && isUpTo(width, WIDEST_STRING);
    return isSound ? { measure, width, alignment } : undefined;
  });
}

/** How many records from `first` on make up a very long string. */
function segmentCount(records: readonly VariableRecord[], first: number, width: number): number {
  if (!Number.isInteger(width) || width < 1 || width > WIDEST_STRING) throw badDictionary();
  const segments = segmentsOf(width);
  const fits = (segment: number, i: number): boolean => {
    const stored = records.at(first + i)?.width ?? 0;
    return stored > 0 && elementsOf(stored) === elementsOf(segment);
  };
  if (!segments.every(fits)) throw badDictionary();
  return segments.length;
}

export function entriesOf(records: Records): Entry[] {
  const { variables, extensions } = records;
  const longNames = pairsOf(records, EXTENSION.longNames);
  const longWidths = pairsOf(records, EXTENSION.veryLongStrings);
  const displays = displaysOf(extensions.get(EXTENSION.display)?.[0], variables.length);
  const entries: Entry[] = [];
  for (let i = 0; i < variables.length;) {
    const record = variables[i];
    const { element, shortName, label } = record;
    const key = shortName.toUpperCase();
    const longWidth = longWidths.get(key)?.shift();
    const width = longWidth === undefined ? record.width : Number(longWidth);
    const [print, write] = [record.print, record.write].map((packed) =>
      width > 0 ? stringFormat(width) : unpackFormat(packed),
    );
    entries.push({
      element,
      width,
      shortName,
      name: longNames.get(key)?.shift() || shortName,
      description: label,
      spss: { print, write, ...(displays[i] && { display: displays[i] }) },
      missing: missingOf(record),
      valueLabels: NO_LABELS,
    });
    i += longWidth === undefined ? 1 : segmentCount(variables, i, width);
    checkShape(0, entries.length);
  }
  return entries;
}
