import { fieldsIn, joined, type Parts } from '../labelled/bytes.ts';

/** Makes SAS files by hand, with no code of the product's. The corpus tests have haven read them. */

export interface SasVariable {
  name: string;
  label?: string;
  format?: [name: string, width?: number, decimals?: number];
  /** Of a string, or of a number that is cut short. */
  size?: number;
  isString?: boolean;
  /** Among numbers, a string is a missing value: `.`, `._` or `.A`. */
  cells: (number | string)[];
}

export const VARIABLES: SasVariable[] = [
  { name: 'weight', label: 'Weight in kg', format: ['', 8, 2], cells: [71.3, -0.1, '.', 1e-30, 0] },
  { name: 'score', size: 3, cells: [8191, '.A', '._', '.Z', -2] },
  {
    name: 'town',
    isString: true,
    size: 300,
    cells: ['Ærø', '', ' lead', 'ab'.repeat(150), '@@@@'],
  },
  { name: 'born', format: ['YYMMDD', 10], size: 4, cells: [0, -1, 21915, '.', '.B'] },
  { name: 'seen', format: ['E8601DT', 19], cells: [86400.5, -1, 1893456000, '.', 0] },
  { name: 'clock', format: ['TIME', 8], cells: [0, 3661, 86399, '.', 60] },
  { name: 'sex', format: ['SEXF'], cells: [1, 2, 1, 2, 1] },
  { name: 'rule', isString: true, size: 40, cells: ['-'.repeat(40), '---', 'x', 'x', ''] },
];

export const ROWS = [
  [71.3, 8191, 'Ærø', '1960-01-01', '1960-01-02T00:00:00.500', '00:00:00', 1, '-'.repeat(40)],
  [-0.1, '.a', null, '1959-12-31', '1959-12-31T23:59:59', '01:01:01', 2, '---'],
  [null, '._', ' lead', '2020-01-01', '2020-01-01T00:00:00', '23:59:59', 1, 'x'],
  [1e-30, '.z', 'ab'.repeat(150), null, null, null, 2, 'x'],
  [0, -2, '@@@@', '.b', '1960-01-01T00:00:00', '00:01:00', 1, null],
];

const sizeOf = ({ size = 8 }: SasVariable) => size;
const offsetOf = (variables: SasVariable[], index: number) =>
  variables.slice(0, index).reduce((sum, each) => sum + sizeOf(each), 0);

function rowsOf(variables: SasVariable[], encoding: string, number: (cell, size) => Buffer) {
  const { text } = fieldsIn(false, encoding);
  return variables[0].cells.map((_, row) =>
    joined(
      variables.map((each) =>
        each.isString
          ? text(String(each.cells[row]), sizeOf(each), 0x20)
          : number(each.cells[row], sizeOf(each)),
      ),
    ),
  );
}

/** From the number's hexadecimal digits. */
function ibm(cell: number | string, size: number) {
  if (typeof cell === 'string') return Buffer.concat([Buffer.from(cell.at(-1))], size);
  if (cell === 0) return Buffer.alloc(size);
  const [whole, fraction = ''] = Math.abs(cell).toString(16).split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  const first = (cell < 0 ? 128 : 0) + 64 + digits.length - fraction.length;
  return Buffer.concat([Buffer.of(first), Buffer.from(digits.padEnd(14, '0'), 'hex')], size);
}

export function xptFile(
  variables: SasVariable[],
  { version = 5, encoding = 'utf8', rowCount = 0 } = {},
) {
  const { int, text } = fieldsIn(true, encoding);
  const shorts = (...values: number[]) => values.map((value) => int(value, 2));
  const spaced = (value: string, size = 80) => text(value, size, 0x20);
  const cards = (parts: Parts) =>
    text(joined(parts), Math.ceil(joined(parts).length / 80) * 80, 32);
  const header = (titles: string[], figures = '0'.repeat(30)) =>
    spaced(
      `HEADER RECORD*******${titles.at(version === 5 ? 0 : -1).padEnd(8)}HEADER RECORD!!!!!!!${figures}`,
    );
  const stamp = '13APR89:10:20:06';
  const origin = (start: string) => [spaced(start, 64), text(stamp), spaced(stamp)];
  const namestrs = variables.map((each, i) => {
    const [format = '', width = 0, decimals = 0] = each.format ?? [];
    const parts = [
      shorts(each.isString ? 2 : 1, 0, sizeOf(each), i + 1),
      [spaced(each.name, 8), spaced(each.label ?? '', 40), spaced(format, 8)],
      [shorts(width, decimals, 0, 0), spaced('', 8), shorts(0, 0), int(offsetOf(variables, i))],
      version === 8 ? [spaced(each.name, 32), shorts(text(each.label ?? '').length)] : [],
    ];
    return text(joined(parts), 140);
  });
  const long = variables.flatMap(({ name, label = '' }, i) =>
    label.length > 40 ? [[shorts(i + 1, name.length, text(label).length), text(name + label)]] : [],
  );
  return joined([
    header(['LIBRARY', 'LIBV8']),
    origin('SAS     SAS     SASLIB  6.06    bsd4.2'),
    header(['MEMBER', 'MEMBV8'], '000000000000000001600000000140'),
    header(['DSCRPTR', 'DSCPTV8']),
    origin(`SAS     ${'TRIAL'.padEnd(version === 5 ? 8 : 32)}SASDATA 6.06`),
    header(['NAMESTR', 'NAMSTV8'], String(variables.length).padStart(10, '0').padEnd(30, '0')),
    cards(namestrs),
    long.length > 0 ? [header(['LABELV8'], String(long.length)), cards(long)] : [],
    header(['OBS', 'OBSV8'], rowCount ? String(rowCount).padStart(15) : undefined),
    cards(rowsOf(variables, encoding, ibm)),
  ]);
}

const runAt = (row: Buffer, at: number, from: number) => {
  let length = 0;
  while (at + length < row.length && row[at + length] === row[from + length]) length++;
  return length;
};

function runLengths(row: Buffer) {
  const packed: number[] = [];
  for (let at = 0, length: number; at < row.length; at += length) {
    const [byte, filler] = [row[at], Buffer.from('@ \0').indexOf(row[at])];
    length = 1 + runAt(row, at + 1, at);
    if (length < 3) {
      while (at + length < row.length && runAt(row, at + length + 1, at + length) < 2) length++;
      const command = length > 64 ? [(length - 64) >> 8, (length - 64) & 255] : [127 + length];
      packed.push(...command, ...row.subarray(at, at + length));
    } else if (filler >= 0 && length <= 17) packed.push(0xd0 + 16 * filler + length - 2);
    else if (filler >= 0)
      packed.push(0x50 + 16 * filler + ((length - 17) >> 8), (length - 17) & 255);
    else if (length <= 18) packed.push(0xc0 + length - 3, byte);
    else packed.push(0x40 + ((length - 18) >> 8), (length - 18) & 255, byte);
  }
  return Buffer.from(packed);
}

function ross(row: Buffer) {
  const items: number[][] = [];
  for (let at = 0, length: number; at < row.length; at += length) {
    const run = 1 + runAt(row, at + 1, at);
    const distance = [300, 20, 8, 4].find((back) => back <= at && runAt(row, at, at - back) >= 3);
    length = run >= 3 ? run : distance ? Math.min(271, distance, runAt(row, at, at - distance)) : 1;
    const far = (command: number, value: number) => [16 * command + (value & 15), value >> 4];
    if (run >= 19) items.push([...far(1, run - 19), row[at]]);
    else if (run >= 3) items.push([run - 3, row[at]]);
    else if (length >= 16) items.push([...far(2, distance - 3), length - 16]);
    else items.push(length >= 3 ? far(length, distance - 3) : [row[at]]);
  }
  const packed: number[] = [];
  for (let first = 0; first < items.length; first += 16) {
    const group = items.slice(first, first + 16);
    const flags = group.reduce((sum, item, i) => sum + (item.length > 1 ? 0x8000 >> i : 0), 0);
    packed.push(flags >> 8, flags & 255, ...group.flat());
  }
  return Buffer.from(packed);
}

const COMPRESSIONS = {
  char: { name: 'SASYZCRL', pack: runLengths },
  binary: { name: 'SASYZCR2', pack: ross },
};

export interface BdatOptions {
  word?: 4 | 8;
  isBigEndian?: boolean;
  compression?: keyof typeof COMPRESSIONS;
  encoding?: [name: string, number: number];
  rowCount?: number;
  pageBytes?: number;
  /** The bits to add to the type of each page. */
  pageFlags?: number;
}

export const LAYOUTS: BdatOptions[] = ([4, 8] as const).flatMap((word) =>
  [false, true].flatMap((isBigEndian) =>
    ([undefined, 'char', 'binary'] as const).map((compression) => ({
      word,
      isBigEndian,
      compression,
    })),
  ),
);

/** The first page has the subheaders and one row, and each further page two rows. */
export function bdatFile(variables: SasVariable[], options: BdatOptions = {}) {
  const { word = 4, isBigEndian = false, compression, pageBytes = 3072, pageFlags = 0 } = options;
  const [encoding, encodingNumber] = options.encoding ?? ['utf8', 20];
  const { int, text } = fieldsIn(isBigEndian, encoding);
  const shorts = (...values: number[]) => values.map((value) => int(value, 2));
  const words = (...values: number[]) => values.map((value) => int(value, word));
  const rows = rowsOf(variables, encoding, (cell, size) => {
    const bytes = Buffer.from('ffff000000000000', 'hex');
    if (typeof cell === 'number') bytes.writeDoubleBE(cell);
    // Both ways that SAS has had of marking a missing value.
    else if (word === 8) bytes[2] = ~cell.charCodeAt(cell.length - 1);
    else bytes[2] = ~'_.ABCDEFGHIJKLMNOPQRSTUVWXYZ'.indexOf(cell.at(-1));
    return isBigEndian ? bytes.subarray(0, size) : bytes.subarray(0, size).reverse();
  });

  const texts = [text('', 4), text(COMPRESSIONS[compression]?.name ?? '', 16, 0x20)];
  const pointerTo = (value = '') => {
    const offset = 8 + joined(texts).length;
    texts.push(text(value, Math.ceil(text(value).length / 4) * 4, 0x20));
    return shorts(0, value ? offset : 0, text(value).length);
  };
  const list = (signature: number, entries: Parts) => {
    const length = joined(entries).length;
    return joined([words(signature), shorts(length + 8, 0, 0, 0), entries, Buffer.alloc(word + 4)]);
  };
  const names = variables.map(({ name }) => [pointerTo(name), shorts(0)]);
  const attributes = variables.map((each, i) => [
    [words(offsetOf(variables, i)), int(sizeOf(each)), shorts(4)],
    Buffer.of(each.isString ? 2 : 1, 0),
  ]);
  const formats = variables.map(({ format: [name = '', width = 0, decimals = 0] = [], label }) => {
    const shown = [words(-1026, 0, 0), shorts(width, decimals), Buffer.alloc(18)];
    return joined([shown, pointerTo(name), pointerTo(label), Buffer.alloc(6)]);
  });
  const signed = (byte: number) => text(Buffer.alloc(4, byte), word);
  const counts = words(0, 0, 0, 0, offsetOf(variables, Infinity), options.rowCount ?? rows.length);
  const rowSize = text(
    joined([signed(0xf7), counts, words(0, 0, variables.length, 0, 0, 0, pageBytes, 0, 1)]),
    word === 8 ? 808 : 480,
  );
  if (compression) joined(shorts(0, 12, 8)).copy(rowSize, rowSize.length - 118);
  const described = [
    rowSize,
    joined([signed(0xf6), words(variables.length, 0)]),
    ...[list(-3, texts), list(-1, names), list(-4, attributes), ...formats],
  ].map((bytes) => ({ bytes, marks: [0, 0] }));

  const page = (type: number, subheaders: typeof described, plain: Buffer[]) => {
    let end = pageBytes;
    const pointers = subheaders.map(({ bytes, marks }) => [
      words((end -= bytes.length), bytes.length),
      text(Buffer.from(marks), word),
    ]);
    const counted = shorts(
      type | pageFlags,
      subheaders.length + plain.length,
      subheaders.length,
      0,
    );
    const head = joined([words(0, 0, 0, 0), counted, pointers]);
    const start = joined([text(head, Math.ceil(head.length / 8) * 8), plain]);
    if (start.length > end) throw new Error('The page is too small.');
    return joined([text(start, end), subheaders.map(({ bytes }) => bytes).reverse()]);
  };
  // The last row stays as it is, as one does that compression would not shorten.
  const packed = rows.map((row, i) =>
    compression && i < rows.length - 1
      ? { bytes: COMPRESSIONS[compression].pack(row), marks: [4, 1] }
      : { bytes: row, marks: [0, 1] },
  );
  const pages = [
    compression
      ? page(0, [...described, ...packed.slice(0, 1)], [])
      : page(0x200, described, rows.slice(0, 1)),
  ];
  for (let i = 1; i < rows.length; i += 2) {
    pages.push(
      compression ? page(0, packed.slice(i, i + 2), []) : page(0x100, [], rows.slice(i, i + 2)),
    );
  }

  const start = Buffer.alloc(word === 8 ? 200 : 196);
  start.write('c2ea8160b31411cfbd92080009c7318c181f1011', 12, 'hex');
  start[32] = start[35] = word === 8 ? 0x33 : 0x22;
  start[37] = isBigEndian ? 0 : 1;
  start[70] = encodingNumber;
  const headerBytes = word === 8 ? 8192 : 1024;
  const sizes = [int(headerBytes), int(pageBytes), words(pages.length), Buffer.alloc(8)];
  return joined([text(joined([start, sizes, text('9.0401M6')]), headerBytes), pages]);
}
