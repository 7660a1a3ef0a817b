import type { Code } from '../../table/declared.ts';
import { float64s, int32s, padded, unsigned } from '../labelled/pack.ts';
import type { Variable } from '../labelled/variable.ts';
import { packFormat, stringFormat } from './formats.ts';
import {
  BIAS,
  CONTINUATION,
  ELEMENT,
  elementsOf,
  EXTENSION,
  RECORD,
  segmentsOf,
  SYSTEM_MISSING,
  WIDEST_SEGMENT,
} from './layout.ts';

const SPACE = 0x20;
const PRODUCT = '@(#) SPSS DATA FILE Spectral Anonymizer';
/** What the format asks for where the time of writing is not to be had. */
const NO_STAMP = '01 Jan 7000:00:00';
/** The lower end of an open range as every version of SPSS knows it: the number next to system-missing. */
const LOWEST = Buffer.from('feffffffffffefff', 'hex').readDoubleLE();
/** Version, no machine, IEEE numbers, compression, little-endian, and UTF-8. */
const INTEGERS = [20, 0, 0, -1, 1, 1, 2, 65001];

export interface Placed {
  readonly variable: Variable;
  /** 0 for a number. */
  readonly width: number;
  readonly shortName: string;
  /** Its first element in a case, from 1, and how many it has. */
  readonly index: number;
  readonly elements: number;
}

/** V0001 and so on, but none that starts a variable's name: a long string's segments add to theirs. */
function* spareNames(variables: readonly Variable[]): Generator<string, never> {
  const starts = new Set(variables.map(({ name }) => name.slice(0, 5).toUpperCase()));
  for (let number = 1; ; number++) {
    const name = `V${String(number).padStart(4, '0')}`;
    if (!starts.has(name)) yield name;
  }
}

export function placed(variables: readonly Variable[]): Placed[] {
  const spare = spareNames(variables);
  let next = 1;
  return variables.map((variable) => {
    const width = variable.declared.string?.width ?? 0;
    const elements = segmentsOf(width).reduce((sum, segment) => sum + elementsOf(segment), 0);
    // Some readers know a variable by its short name alone.
    const isShort = width <= WIDEST_SEGMENT && /^[a-z]\w{0,7}$/i.test(variable.name);
    const shortName = isShort ? variable.name.toUpperCase() : spare.next().value;
    const index = next;
    next += elements;
    return { variable, width, shortName, index, elements };
  });
}

const element = (code: Code): Buffer =>
  typeof code === 'number' ? float64s([code]) : padded(code, ELEMENT, SPACE);

const counted = (bytes: Buffer): Buffer[] => [int32s([bytes.length]), bytes];

function extension(subtype: number, size: number, parts: readonly Buffer[]): Buffer[] {
  const data = Buffer.concat(parts);
  return data.length === 0
    ? []
    : [int32s([RECORD.extension, subtype, size, data.length / size]), data];
}

function variableRecords({ variable, width, shortName }: Placed): Buffer[] {
  const { description = '', declared } = variable;
  const { values = [], range } = (width <= ELEMENT && declared.missing) || {};
  const missing = [...(range?.map((end) => Math.max(end, LOWEST)) ?? []), ...values];
  const length = Buffer.byteLength(description);
  const continuation = [int32s([RECORD.variable, CONTINUATION, 0, 0, 0, 0]), element('')];
  return segmentsOf(width).flatMap((segment, i) => {
    const { print, write } = (segment === 0 && declared.spss) || {
      print: stringFormat(segment),
      write: stringFormat(segment),
    };
    const hasLabel = i === 0 && length > 0;
    const missingCount = range ? -missing.length : missing.length;
    return [
      int32s([
        RECORD.variable,
        segment,
        Number(hasLabel),
        missingCount,
        packFormat(print),
        packFormat(write),
      ]),
      element(i === 0 ? shortName : shortName + (i - 1).toString(36).toUpperCase()),
      ...(hasLabel
        ? [int32s([length]), padded(description, Math.ceil(length / 4) * 4, SPACE)]
        : []),
      ...missing.map(element),
      ...Array.from({ length: elementsOf(segment) - 1 }, () => continuation).flat(),
    ];
  });
}

function labelRecords({ variable: { valueLabels }, width, index }: Placed): Buffer[] {
  if (valueLabels.size === 0 || width > ELEMENT) return [];
  const labels = [...valueLabels].flatMap(([code, text]) => {
    const length = Buffer.byteLength(text);
    return [
      element(code),
      unsigned(length, 1),
      padded(text, elementsOf(length + 1) * ELEMENT - 1, SPACE),
    ];
  });
  return [
    int32s([RECORD.labels, valueLabels.size]),
    ...labels,
    int32s([RECORD.labelled, 1, index]),
  ];
}

function longStringLabels({ variable: { name, valueLabels }, width }: Placed): Buffer[] {
  if (valueLabels.size === 0 || width <= ELEMENT) return [];
  const labels = [...valueLabels].flatMap(([code, text]) => [
    ...counted(padded(String(code), width, SPACE)),
    ...counted(Buffer.from(text)),
  ]);
  return [...counted(Buffer.from(name)), int32s([width, valueLabels.size]), ...labels];
}

function longStringMissing({ variable: { name, declared }, width }: Placed): Buffer[] {
  if (!declared.missing || width <= ELEMENT) return [];
  const { values } = declared.missing;
  return [
    ...counted(Buffer.from(name)),
    unsigned(values.length, 1),
    int32s([ELEMENT]),
    ...values.map(element),
  ];
}

function displayOf({ variable, width }: Placed): Buffer[] {
  const { measure = 0, width: shown = 8, alignment = 0 } = variable.declared.spss?.display ?? {};
  return segmentsOf(width).map(() => int32s([measure, shown, alignment]));
}

/** Everything before the first case. The file has no label, document, attribute or time of writing. */
export function dictionaryOf(all: readonly Placed[], rowCount: number): Buffer {
  const elements = all.reduce((sum, each) => sum + each.elements, 0);
  const weight = all.find(({ variable }) => variable.declared.isWeight)?.index ?? 0;
  const longNames = all.map(({ shortName, variable }) => `${shortName}=${variable.name}`);
  const veryLong = all
    .filter(({ width }) => width > WIDEST_SEGMENT)
    .map(({ shortName, width }) =>
      Buffer.from(`${shortName}=${String(width).padStart(5, '0')}\0\t`),
    );
  return Buffer.concat([
    padded(`$FL2${PRODUCT}`, 64, SPACE),
    int32s([2, elements, 1, weight, rowCount]),
    float64s([BIAS]),
    padded(NO_STAMP, NO_STAMP.length + 64, SPACE),
    Buffer.alloc(3),
    ...all.flatMap(variableRecords),
    ...all.flatMap(labelRecords),
    ...extension(EXTENSION.integers, 4, [int32s(INTEGERS)]),
    ...extension(EXTENSION.floats, 8, [float64s([SYSTEM_MISSING, Number.MAX_VALUE, LOWEST])]),
    ...extension(EXTENSION.display, 4, all.flatMap(displayOf)),
    ...extension(EXTENSION.longNames, 1, [Buffer.from(longNames.join('\t'))]),
    ...extension(EXTENSION.veryLongStrings, 1, veryLong),
    ...extension(EXTENSION.encoding, 1, [Buffer.from('UTF-8')]),
    ...extension(EXTENSION.longStringLabels, 1, all.flatMap(longStringLabels)),
    ...extension(EXTENSION.longStringMissing, 1, all.flatMap(longStringMissing)),
    int32s([RECORD.end, 0]),
  ]);
}
