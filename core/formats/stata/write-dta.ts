import type { Progress } from '../../base/progress.ts';
import { BLANK_CODE } from '../../table/table.ts';
import { offsetsOf } from '../dataset/offsets.ts';
import { fitBytes } from '../labelled/fit-text.ts';
import { padded, unsigned } from '../labelled/pack.ts';
import { rowChunks, stringWriter, type SlotWriter } from '../labelled/rows.ts';
import type { NumericVariable, StringVariable, Variable } from '../labelled/variable.ts';
import {
  sizesOf,
  STORAGE,
  STRL_ID,
  STRL_KIND,
  WRITTEN_RELEASE,
  type NumericType,
} from './storage.ts';
import { labelSetsOf } from './write-label-sets.ts';

const SIZES = sizesOf(WRITTEN_RELEASE);
const MAP_ENTRIES = 14;
const STRLS_A_CHUNK = 1000;

interface Strl {
  readonly variable: number;
  readonly row: number;
  readonly text: string;
}

interface Slot {
  readonly id: number;
  readonly size: number;
  readonly write: SlotWriter;
}

const tagged = (tag: string, parts: readonly Buffer[] = []): Buffer =>
  Buffer.concat([Buffer.from(`<${tag}>`), ...parts, Buffer.from(`</${tag}>`)]);

function numericSlot({ values, tags, declared }: NumericVariable): Slot {
  const { id, size, missing, step, set } = STORAGE[declared.stata?.type as NumericType];
  const write: SlotWriter = (view, at, row) =>
    set(view, at, Number.isNaN(values[row]) ? missing + step * (tags?.[row] ?? 0) : values[row]);
  return { id, size, write };
}

function strSlot(variable: StringVariable): Slot {
  const size = variable.declared.string?.width ?? 1;
  return { id: size, size, write: stringWriter(variable) };
}

/** Each long string is stored once, under the variable and the row, from 1, that first hold it. */
function strlSlot({ codes, texts }: StringVariable, variable: number, strls: Strl[]): Slot {
  const firstRows = new Int32Array(texts.length);
  codes.forEach((code, i) => {
    if (code === BLANK_CODE || firstRows[code] > 0) return;
    firstRows[code] = i + 1;
    strls.push({ variable, row: i + 1, text: texts[code] });
  });
  const write: SlotWriter = (view, at, row) => {
    if (codes[row] === BLANK_CODE) return;
    view.setUint16(at, variable, true);
    view.setUint32(at + SIZES.strlVariable, firstRows[codes[row]], true);
  };
  return { id: STRL_ID, size: 8, write };
}

function strlRecord({ variable, row, text }: Strl): Buffer {
  const bytes = Buffer.from(`${text}\0`);
  const head = [unsigned(variable, 4), unsigned(row, 8), unsigned(STRL_KIND.text, 1)];
  return Buffer.concat([Buffer.from('GSO'), ...head, unsigned(bytes.length, 4), bytes]);
}

function* strlChunks(strls: readonly Strl[]): Generator<Buffer> {
  for (let first = 0; first < strls.length; first += STRLS_A_CHUNK) {
    yield Buffer.concat(strls.slice(first, first + STRLS_A_CHUNK).map(strlRecord));
  }
}

/** The header has no label and no time of writing. */
function headerOf(variableCount: number, rowCount: number): Buffer {
  const header = tagged('header', [
    tagged('release', [Buffer.from(String(WRITTEN_RELEASE))]),
    tagged('byteorder', [Buffer.from('LSF')]),
    tagged('K', [unsigned(variableCount, SIZES.variableCount)]),
    tagged('N', [unsigned(rowCount, SIZES.rowCount)]),
    tagged('label', [unsigned(0, 2)]),
    tagged('timestamp', [unsigned(0, 1)]),
  ]);
  return Buffer.concat([Buffer.from('<stata_dta>'), header]);
}

function textList(tag: string, size: number, texts: readonly (string | undefined)[]): Buffer {
  const fields = texts.map((text = '') => padded(fitBytes(text, size - 1), size, 0));
  return tagged(tag, fields);
}

/** The sections between the map and the rows. */
function descriptorsOf(
  variables: readonly Variable[],
  slots: readonly Slot[],
  setNames: readonly string[],
): Buffer[] {
  const types = slots.map(({ id }) => unsigned(id, SIZES.type));
  const names = variables.map(({ name }) => name);
  const formats = variables.map(({ declared }) => declared.stata?.format);
  const labels = variables.map(({ description }) => description);
  return [
    tagged('variable_types', types),
    textList('varnames', SIZES.name, names),
    tagged('sortlist', [Buffer.alloc((variables.length + 1) * SIZES.variableCount)]),
    textList('formats', SIZES.format, formats),
    textList('value_label_names', SIZES.name, setNames),
    textList('variable_labels', SIZES.label, labels),
    tagged('characteristics'),
  ];
}

/** Says where each section starts, itself included, and where the file ends. */
function mapOf(header: Buffer, laterLengths: readonly number[]): Buffer {
  const ownLength = tagged('map').length + 8 * MAP_ENTRIES;
  const offsets = offsetsOf([header.length, ownLength, ...laterLengths]);
  const fields = offsets.map((offset) => unsigned(offset, 8));
  return tagged('map', fields);
}

/** A Stata dataset with no notes or other characteristics, and in no declared order. */
export function* dtaOf(
  variables: readonly Variable[],
  rowCount: number,
  progress: Progress,
): Generator<Buffer> {
  const strls: Strl[] = [];
  const slots = variables.map((each, i) => {
    if (each.type === 'numeric') return numericSlot(each);
    return each.declared.stata?.type === 'strL' ? strlSlot(each, i + 1, strls) : strSlot(each);
  });
  strls.sort((a, b) => a.row - b.row || a.variable - b.variable);
  const { names: setNames, sets } = labelSetsOf(variables);
  const header = headerOf(variables.length, rowCount);
  const descriptors = descriptorsOf(variables, slots, setNames);
  const valueLabels = tagged(
    'value_labels',
    sets.map((set) => tagged('lbl', [set])),
  );
  const end = Buffer.from('</stata_dta>');
  const map = mapOf(header, [
    ...descriptors.map(({ length }) => length),
    slots.reduce((sum, { size }) => sum + size * rowCount, tagged('data').length),
    strls.reduce((sum, strl) => sum + strlRecord(strl).length, tagged('strls').length),
    valueLabels.length,
    end.length,
  ]);
  yield Buffer.concat([header, map, ...descriptors, Buffer.from('<data>')]);
  yield* rowChunks(slots, rowCount, 0, progress);
  yield Buffer.from('</data><strls>');
  yield* strlChunks(strls);
  yield Buffer.concat([Buffer.from('</strls>'), valueLabels, end]);
}
