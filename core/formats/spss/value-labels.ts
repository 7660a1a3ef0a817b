import type { Code } from '../../table/declared.ts';
import { Fields } from '../dataset/fields.ts';
import { TextBudget } from '../dataset/string-pool.ts';
import { unpadded } from '../labelled/variable.ts';
import type { Entry } from './dictionary.ts';
import { ELEMENT, EXTENSION } from './layout.ts';
import { badDictionary, type LabelRecord, type Records } from './read-records.ts';

type ValueLabels = Entry['valueLabels'];

/** A variable that several records label gets a copy of them all, which counts against the limit. */
function addLabels(entry: Entry, labels: ValueLabels, budget: TextBudget): void {
  if (entry.valueLabels.size > 0) {
    const merged = new Map([...entry.valueLabels, ...labels]);
    budget.spend(0, merged.size);
    entry.valueLabels = merged;
  } else entry.valueLabels = labels;
}

function addShortLabels(
  entries: readonly Entry[],
  records: Records,
  isLittleEndian: boolean,
): void {
  const byElement = new Map(entries.map((entry) => [entry.element, entry]));
  const budget = new TextBudget();
  // What lies past a string's width is filler, except where ReadStat labels a value too long for it.
  const isReadStat = records.header.product.includes('ReadStat');
  const labelsFor = ({ values, texts }: LabelRecord, width: number): ValueLabels => {
    const codeOf = (value: string): Code =>
      width > 0
        ? unpadded(isReadStat ? value : value.slice(0, width))
        : new Fields(Buffer.from(value, 'latin1'), isLittleEndian, '').float64() + 0;
    budget.spend(0, values.length);
    return new Map(values.map((value, i) => [codeOf(value), texts[i]]));
  };
  for (const record of records.labels) {
    const byWidth: ValueLabels[] = [];
    for (const element of record.elements) {
      const entry = byElement.get(element);
      if (!entry) throw badDictionary();
      const width = Math.min(entry.width, ELEMENT);
      addLabels(entry, (byWidth[width] ??= labelsFor(record, width)), budget);
    }
  }
}

/** The extensions for strings past 8 bytes name each variable, by either of its names. */
function forEachLongString(
  entries: readonly Entry[],
  extensions: readonly Fields[] = [],
  read: (entry: Entry, fields: Fields) => void,
): void {
  const named = new Map([
    ...entries.map((entry) => [entry.shortName.toUpperCase(), entry] as const),
    ...entries.map((entry) => [entry.name.toUpperCase(), entry] as const),
    ...entries.map((entry) => [entry.name, entry] as const),
  ]);
  for (const fields of extensions) {
    while (fields.remaining > 0) {
      const name = unpadded(fields.text(fields.int32()));
      const entry = named.get(name) ?? named.get(name.toUpperCase());
      if (!entry || entry.width === 0) throw badDictionary();
      read(entry, fields);
    }
  }
}

/** Gives the entries their value labels, and long strings their missing values. */
export function addValueLabels(
  entries: readonly Entry[],
  records: Records,
  isLittleEndian: boolean,
): void {
  addShortLabels(entries, records, isLittleEndian);
  const { extensions } = records;
  const budget = new TextBudget();
  forEachLongString(entries, extensions.get(EXTENSION.longStringLabels), (entry, fields) => {
    const counted = (): string => unpadded(fields.text(fields.int32()));
    const labels = new Map<Code, string>();
    // The variable's width.
    fields.skip(4);
    for (let left = fields.unsigned(4); left > 0; left--) {
      labels.set(counted(), counted());
      budget.spend(0);
    }
    addLabels(entry, labels, budget);
  });
  forEachLongString(entries, extensions.get(EXTENSION.longStringMissing), (entry, fields) => {
    const count = fields.unsigned(1);
    const length = fields.peek().subarray(0, 4);
    const size = fields.int32();
    const values = Array.from({ length: count }, (_, i) => {
      // PSPP used to repeat the length before each value.
      if (i > 0 && length.equals(fields.peek().subarray(0, 4))) fields.skip(4);
      return unpadded(fields.text(size));
    });
    entry.missing = { values };
  });
}
