import type { Notice } from '../../base/notice.ts';
import type { Progress } from '../../base/progress.ts';
import { BLANK_CODE } from '../../table/table.ts';
import { offsetsOf } from '../dataset/offsets.ts';
import { fitBytes } from '../labelled/fit-text.ts';
import { padded } from '../labelled/pack.ts';
import { rowChunks, stringWriter, type SlotWriter } from '../labelled/rows.ts';
import type { NumericVariable, Variable } from '../labelled/variable.ts';
import { NO_FORMAT } from './formats.ts';
import { setIbmFloat } from './ibm-float.ts';
import { NUMBER_BYTES, VARIABLE_TYPE } from './read-variables.ts';
import { POINT, TAG_CHARACTERS } from './special-missing.ts';
import {
  BYTES,
  CARD,
  headerStart,
  LONG_TEXTS,
  NAMESTR_BYTES,
  paddingAfter,
  ROW_COUNT_DIGITS,
  SPACE,
  TITLES,
  type XptVersion,
} from './xpt-layout.ts';

const MEMBER_NAME = 'RELEASE';
/** SAS's time 0, in place of the time of writing. */
const NO_TIME = '01JAN60:00:00:00';
const NO_FIGURES = '0'.repeat(30);

const hasLongLabel = ({ description = '' }: Variable): boolean =>
  Buffer.byteLength(description) > BYTES.label;
const hasLongFormat = ({ declared }: Variable): boolean =>
  (declared.sas?.name.length ?? 0) > BYTES.format;
const sizeOf = ({ declared }: Variable): number => declared.string?.width ?? NUMBER_BYTES;

/** Version 5, which regulators ask for and every program reads, wherever it holds the variables. */
function xptVersionFor(variables: readonly Variable[]): XptVersion {
  const isLong = (each: Variable): boolean =>
    each.name.length > BYTES.name ||
    sizeOf(each) > BYTES.string ||
    hasLongLabel(each) ||
    hasLongFormat(each);
  return variables.some(isLong) ? 8 : 5;
}

export function xptNotices(variables: readonly Variable[]): Notice[] {
  if (xptVersionFor(variables) === 5) return [];
  const message = `The file is in version 8 of SAS’s transport format, which SAS reads with %XPT2LOC. Version 5 needs names of up to ${BYTES.name} characters, labels of up to ${BYTES.label} and texts of up to ${BYTES.string}.`;
  return [{ code: 'xpt-version-8', level: 'info', message }];
}

const field = (text: string, size: number): Buffer => padded(fitBytes(text, size), size, SPACE);
const card = (text: string): Buffer => field(text, CARD);
const headerCard = (title: string, figures = NO_FIGURES): Buffer =>
  card(headerStart(title) + figures);

function shorts(...values: number[]): Buffer {
  const bytes = Buffer.alloc(2 * values.length);
  values.forEach((value, i) => bytes.writeUInt16BE(value, 2 * i));
  return bytes;
}

function inCards(parts: readonly Buffer[]): Buffer {
  const bytes = Buffer.concat(parts);
  return Buffer.concat([bytes, Buffer.alloc(paddingAfter(bytes.length), SPACE)]);
}

function namestrs(variables: readonly Variable[], sizes: number[], version: XptVersion): Buffer[] {
  const offsets = offsetsOf(sizes);
  return variables.map(({ type, name, description = '', declared }, i) => {
    const format = declared.sas ?? NO_FORMAT;
    const place = Buffer.alloc(4);
    place.writeUInt32BE(offsets[i]);
    const parts = [
      shorts(VARIABLE_TYPE[type], 0, sizes[i], i + 1),
      field(name, BYTES.name),
      field(description, BYTES.label),
      field(format.name, BYTES.format),
      shorts(format.width, format.decimals, type === 'numeric' ? 1 : 0, 0),
      // No informat.
      field('', BYTES.format),
      shorts(0, 0),
      place,
    ];
    if (version === 8) {
      parts.push(field(name, BYTES.longName), shorts(Buffer.byteLength(description)));
    }
    return Buffer.concat(parts, NAMESTR_BYTES);
  });
}

function longTexts(variables: readonly Variable[]): Buffer[] {
  const hasFormats = variables.some(hasLongFormat);
  const entries = variables.flatMap((each, i) => {
    if (!hasLongLabel(each) && !hasLongFormat(each)) return [];
    const { name, width, decimals } = each.declared.sas ?? NO_FORMAT;
    const format = name || width ? `${name}${width || ''}.${decimals || ''}` : '';
    const texts = [each.name, each.description ?? '', ...(hasFormats ? [format, ''] : [])];
    const lengths = texts.map((text) => Buffer.byteLength(text));
    return Buffer.concat([shorts(i + 1, ...lengths), Buffer.from(texts.join(''))]);
  });
  if (entries.length === 0) return [];
  const title = LONG_TEXTS[hasFormats ? 'formats' : 'labels'];
  return [headerCard(title, String(entries.length)), inCards(entries)];
}

function headOf(variables: readonly Variable[], sizes: number[], rowCount: number): Buffer {
  const version = xptVersionFor(variables);
  const titles = TITLES[version];
  const origin = (name: string, kind: string): Buffer[] => [
    card(`${`SAS     ${name}${kind.padEnd(8)}9.4`.padEnd(CARD - NO_TIME.length)}${NO_TIME}`),
    card(NO_TIME),
  ];
  return Buffer.concat([
    headerCard(titles.library),
    ...origin('SAS     ', 'SASLIB'),
    headerCard(titles.member, `${'160'.padStart(20, '0')}0000000${NAMESTR_BYTES}`),
    headerCard(titles.descriptor),
    ...origin(MEMBER_NAME.padEnd(version === 8 ? BYTES.longName : BYTES.name), 'SASDATA'),
    headerCard(titles.variables, String(variables.length).padStart(10, '0').padEnd(30, '0')),
    inCards(namestrs(variables, sizes, version)),
    ...longTexts(variables),
    headerCard(
      titles.rows,
      version === 8 ? String(rowCount).padStart(ROW_COUNT_DIGITS) : undefined,
    ),
  ]);
}

function numberWriter({ values, tags }: NumericVariable): SlotWriter {
  return (view, at, row) => {
    const isMissing = Number.isNaN(values[row]);
    setIbmFloat(view, at, isMissing ? 0 : values[row]);
    if (isMissing) view.setUint8(at, tags?.[row] ? TAG_CHARACTERS[tags[row] - 1] : POINT);
  };
}

/** A last row of spaces alone would pass for padding, unless it fills a card. */
function sizesOf(variables: readonly Variable[], rowCount: number): number[] {
  const sizes = variables.map(sizeOf);
  if (
    variables.every((each) => each.type === 'string' && each.codes[rowCount - 1] === BLANK_CODE)
  ) {
    sizes[0] += Math.max(0, CARD - sizes.reduce((sum, size) => sum + size));
  }
  return sizes;
}

/** A transport file of one data set in UTF-8, with no label and no time of writing. */
export function* xptOf(
  variables: readonly Variable[],
  rowCount: number,
  progress: Progress,
): Generator<Buffer> {
  const sizes = sizesOf(variables, rowCount);
  const slots = variables.map((each, i) => ({
    size: sizes[i],
    write: each.type === 'numeric' ? numberWriter(each) : stringWriter(each),
  }));
  yield headOf(variables, sizes, rowCount);
  yield* rowChunks(slots, rowCount, SPACE, progress);
  yield Buffer.alloc(paddingAfter(sizes.reduce((sum, size) => sum + size * rowCount, 0)), SPACE);
}
