import { fieldsIn, joined, type Parts } from './bytes.ts';

/** Among numbers, a string is a tag such as `.a`. */
type Code = number | string;

export interface DtaVariable {
  name: string;
  /** A number is the width of a string. */
  type: 'byte' | 'int' | 'long' | 'float' | 'double' | 'strL' | 'alias' | number;
  cells: (Code | null)[];
  format?: string;
  label?: string;
  labelSet?: string;
}

export interface DtaOptions {
  release?: number;
  isBigEndian?: boolean;
  encoding?: string;
  labelSets?: Record<string, [Code, string][]>;
  /** Of a variable or `_dta`, a name, and its content. */
  characteristics?: [string, string, string][];
  label?: string;
  rowCount?: number;
}

const IDS = {
  byte: 65530,
  int: 65529,
  long: 65528,
  float: 65527,
  double: 65526,
  strL: 32768,
  alias: 65525,
};
const OLD_IDS: Record<string, number> = { byte: 251, int: 252, long: 253, float: 254, double: 255 };

const tagOf = (cell: Code | null) => (cell === null ? 0 : String(cell).charCodeAt(1) - 96);

/** A Stata dataset, by Stata's description of the format. */
export function dtaFile(variables: DtaVariable[], options: DtaOptions = {}): Buffer {
  const {
    release = 118,
    isBigEndian = false,
    label = '',
    labelSets = {},
    characteristics = [],
  } = options;
  const { int, ints, text, float, double } = fieldsIn(isBigEndian, options.encoding ?? 'utf-8');
  const [isTagged, isUnicode, isWide] = [
    release >= 117,
    release >= 118,
    release === 119 || release === 121,
  ];
  const nameSize = isUnicode ? 129 : 33;
  const variableSize = isWide ? 3 : isUnicode ? 2 : 4;
  const tagged = (tag: string, parts: Parts) =>
    joined(isTagged ? [text(`<${tag}>`), parts, text(`</${tag}>`)] : parts);
  const counted = (words: string, size: number) => [int(text(words).length, size), text(words)];

  const strls: Parts[] = [];
  const cellOf = ({ type, cells }: DtaVariable, v: number, row: number): Parts => {
    const cell = cells[row];
    if (type === 'alias') return [];
    if (typeof type === 'number') return text(`${cell ?? ''}`, type);
    if (type === 'strL') {
      if (cell === null) return int(0, 8);
      const first = cells.indexOf(cell);
      const head = [text('GSO'), int(v + 1), int(row + 1, isUnicode ? 8 : 4), int(130, 1)];
      if (first === row) strls.push([head, counted(`${cell}\0`, 4)]);
      return [int(v + 1, variableSize), int(first + 1, 8 - variableSize)];
    }
    const isNumber = typeof cell === 'number';
    if (type === 'float') return isNumber ? float(cell) : int(0x7f000000 + 0x800 * tagOf(cell));
    if (type === 'double')
      return isNumber ? double(cell) : int((0x7fe000 + tagOf(cell)) * 2 ** 40, 8);
    const [size, missing] = { byte: [1, 101], int: [2, 32741], long: [4, 2147483621] }[type];
    return int(isNumber ? cell : missing + tagOf(cell), size);
  };
  const rows = variables[0].cells.map((_, row) => variables.map((each, v) => cellOf(each, v, row)));
  const sets = Object.entries(labelSets).map(([name, labels]) => {
    const texts = labels.map(([, words]) => text(`${words}\0`));
    const table = joined([
      ints(
        labels.length,
        joined(texts).length,
        ...texts.map((_, i) => joined(texts.slice(0, i)).length),
      ),
      labels.map(([code]) => int(typeof code === 'number' ? code : 2147483621 + tagOf(code))),
      texts,
    ]);
    return tagged('lbl', [int(table.length), text(name, nameSize + 3), table]);
  });
  const notes = characteristics.map(([owner, name, content]) => {
    const bytes = joined([text(owner, nameSize), text(name, nameSize), text(`${content}\0`)]);
    return tagged('ch', [isTagged ? [] : int(1, 1), int(bytes.length), bytes]);
  });
  const list = (tag: string, size: number, pick: (variable: DtaVariable) => string | undefined) =>
    tagged(
      tag,
      variables.map((each) => text(pick(each) ?? '', size)),
    );
  const idOf = ({ type }: DtaVariable) =>
    typeof type === 'number' ? type : isTagged ? IDS[type] : OLD_IDS[type];
  const usualFormat = ({ type }: DtaVariable) =>
    typeof type === 'number' || type === 'strL' ? '%9s' : '%9.0g';
  const sections = [
    tagged(
      'variable_types',
      variables.map((each) => int(idOf(each), isTagged ? 2 : 1)),
    ),
    list('varnames', nameSize, (each) => each.name),
    tagged('sortlist', Buffer.alloc((variables.length + 1) * (isWide ? 4 : 2))),
    list(
      'formats',
      isUnicode ? 57 : release > 113 ? 49 : 12,
      (each) => each.format ?? usualFormat(each),
    ),
    list('value_label_names', nameSize, (each) => each.labelSet),
    list('variable_labels', isUnicode ? 321 : 81, (each) => each.label),
    tagged('characteristics', [notes, Buffer.alloc(isTagged ? 0 : 5)]),
    tagged('data', rows),
    tagged('strls', strls),
    tagged('value_labels', sets),
  ];
  const counts = [
    tagged('K', int(variables.length, isWide ? 4 : 2)),
    tagged('N', int(options.rowCount ?? rows.length, isUnicode ? 8 : 4)),
  ];
  const stamp = '17 Mar 2019 13:14';
  if (!isTagged) {
    return joined([
      Buffer.of(release, isBigEndian ? 1 : 2, 1, 0),
      counts,
      text(label, 81),
      text(stamp, 18),
      sections,
    ]);
  }
  const header = joined([
    text('<stata_dta>'),
    tagged('header', [
      [
        tagged('release', text(`${release}`)),
        tagged('byteorder', text(isBigEndian ? 'MSF' : 'LSF')),
        counts,
      ],
      [tagged('label', counted(label, isUnicode ? 2 : 1)), tagged('timestamp', counted(stamp, 1))],
    ]),
  ]);
  const end = text('</stata_dta>');
  let at = 0;
  const lengths = [0, header.length, 123, ...sections.map(({ length }) => length), end.length];
  return joined([
    header,
    tagged(
      'map',
      lengths.map((length) => int((at += length), 8)),
    ),
    sections,
    end,
  ]);
}
