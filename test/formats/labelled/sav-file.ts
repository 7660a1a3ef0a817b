import { deflateSync } from 'node:zlib';
import { fieldsIn, joined, type Parts } from './bytes.ts';

type Code = number | string;

export interface SavVariable {
  name: string;
  cells: (Code | Buffer | null)[];
  /** Of a string. */
  width?: number;
  label?: string;
  labels?: [Code, string][];
  missing?: Code[];
  range?: [number, number];
  /** SPSS's number for the format, its width and its decimals. */
  format?: [number, number, number];
}

export interface SavOptions {
  compression?: 'none' | 'bytecode' | 'zlib';
  isBigEndian?: boolean;
  encoding?: string;
  /** What the file says of its encoding: a name, a code page, or 2 for nothing. */
  declares?: string | number;
  caseCount?: number;
  weight?: string;
  /** Goes into the file's label, a document, an attribute and the product's name. */
  note?: string;
  blockSize?: number;
}

const SPACE = 0x20;
const roundUp = (size: number, step: number) => Math.ceil(size / step) * step;

function segmentsOf(width = 0) {
  const count = width > 255 ? Math.ceil(width / 252) : 1;
  return Array.from({ length: count }, (_, i) => (i < count - 1 ? 255 : width - i * 252));
}

/** An SPSS system file, by PSPP's description of the format. */
export function savFile(variables: SavVariable[], options: SavOptions = {}): Buffer {
  const { compression = 'bytecode', encoding = 'utf-8', declares = encoding, note = '' } = options;
  const { int, ints, text, double } = fieldsIn(options.isBigEndian ?? false, encoding);
  const value = (code: Code) => (typeof code === 'number' ? double(code) : text(code, 8, SPACE));
  const counted = (bytes: Buffer) => [int(bytes.length), bytes];
  const extension = (subtype: number, size: number, parts: Parts) => {
    const bytes = joined(parts);
    return bytes.length > 0 ? [ints(7, subtype, size, bytes.length / size), bytes] : [];
  };

  let elements = 0;
  const indexes: number[] = [];
  const records = variables.map(({ width = 0, label, missing = [], range = [], format }, v) => {
    indexes.push(elements + 1);
    return segmentsOf(width).map((segment, s) => {
      const own = width > 8 ? [] : [...range, ...missing];
      const [type, shown, decimals] = width ? [1, segment, 0] : (format ?? [5, 8, 2]);
      const packed = (type << 16) | (shown << 8) | decimals;
      const words = s === 0 && label ? text(label) : undefined;
      const further = Math.max(0, Math.ceil(segment / 8) - 1);
      elements += 1 + further;
      return [
        ints(2, segment, words ? 1 : 0, range.length ? -own.length : own.length, packed, packed),
        value(`N${v}${s ? `_${s}` : ''}`),
        words ? [int(words.length), text(words, roundUp(words.length, 4), SPACE)] : [],
        own.map(value),
        Array(further).fill([ints(2, -1, 0, 0, 0, 0), value('')]),
      ];
    });
  });
  const labelRecords = variables.map(({ labels, width = 0 }, v) => {
    if (!labels || width > 8) return [];
    const entries = labels.map(([code, label]) => {
      const { length } = text(label);
      return [value(code), int(length, 1), text(label, roundUp(length + 1, 8) - 1, SPACE)];
    });
    return [ints(3, labels.length), entries, ints(4, 1, indexes[v])];
  });
  const long = variables.filter(({ width = 0 }) => width > 8);
  const longLabels = long.map(({ name, width, labels }) => {
    const entries = labels?.map(([code, label]) => [
      counted(text(`${code}`, width, SPACE)),
      counted(text(label)),
    ]);
    return entries ? [counted(text(name)), ints(width!, entries.length), entries] : [];
  });
  const longMissing = long.map(({ name, missing }) =>
    missing ? [counted(text(name)), int(missing.length, 1), int(8), missing.map(value)] : [],
  );
  const rowCount = variables[0].cells.length;
  const dictionary = joined([
    text(`$FL${compression === 'zlib' ? 3 : 2}@(#) SPSS DATA FILE ${note}`, 64, SPACE),
    ints(2, elements, ['none', 'bytecode', 'zlib'].indexOf(compression)),
    ints(
      indexes[variables.findIndex(({ name }) => name === options.weight)] ?? 0,
      options.caseCount ?? rowCount,
    ),
    [double(100), text(`17 Mar 1913:14:15${note}`, 81, SPACE), Buffer.alloc(3)],
    [records, labelRecords, note ? [ints(6, 1), text(note, 80, SPACE)] : []],
    extension(
      3,
      4,
      ints(
        1,
        0,
        0,
        -1,
        1,
        1,
        options.isBigEndian ? 1 : 2,
        typeof declares === 'number' ? declares : 65001,
      ),
    ),
    extension(13, 1, text(variables.map(({ name }, v) => `N${v}=${name}`).join('\t'))),
    extension(
      14,
      1,
      variables.map(({ width = 0 }, v) => text(width > 255 ? `N${v}=${width}\0\t` : '')),
    ),
    extension(17, 1, text(note && `Note('${note}'\n)`)),
    extension(20, 1, text(typeof declares === 'string' ? declares : '')),
    [extension(21, 1, longLabels), extension(22, 1, longMissing), ints(999, 0)],
  ]);

  // Each element with its bytecode.
  const cells = Array.from({ length: rowCount }).flatMap((_, row) =>
    variables.flatMap(({ cells, width }): [number, Buffer][] => {
      const cell = cells[row];
      if (!width) {
        const code =
          cell === null ? 255 : Number.isInteger(cell) && Math.abs(+cell) < 100 ? +cell + 100 : 253;
        return [[code, double(cell === null ? -Number.MAX_VALUE : +cell)]];
      }
      const whole = text((cell as string | null) ?? '');
      return segmentsOf(width).flatMap((segment, s) => {
        const bytes = text(whole.subarray(s * 255, s * 255 + segment), roundUp(segment, 8), SPACE);
        const parts = Array.from({ length: bytes.length / 8 }, (_, i) =>
          bytes.subarray(i * 8, i * 8 + 8),
        );
        return parts.map((part): [number, Buffer] => [part.equals(value('')) ? 254 : 253, part]);
      });
    }),
  );
  if (compression === 'none') return joined([dictionary, cells.map(([, bytes]) => bytes)]);
  const groups = Array.from({ length: Math.ceil(cells.length / 8) }, (_, i) =>
    cells.slice(i * 8, i * 8 + 8),
  );
  const bytecode = joined(
    groups.map((group) => [
      text(Buffer.from(group.map(([code]) => code)), 8),
      group.flatMap(([code, bytes]) => (code === 253 ? [bytes] : [])),
    ]),
  );
  if (compression === 'bytecode') return joined([dictionary, bytecode]);
  const { blockSize = 0x3ff000 } = options;
  const blocks = Array.from({ length: Math.ceil(bytecode.length / blockSize) }, (_, i) => {
    const bytes = bytecode.subarray(i * blockSize, (i + 1) * blockSize);
    return { size: bytes.length, packed: deflateSync(bytes) };
  });
  return withBlocks(dictionary, blocks, options.isBigEndian);
}

/** A zsav of this dictionary and these blocks. */
export function withBlocks(
  dictionary: Buffer,
  blocks: { size: number; packed: Buffer }[],
  isBigEndian = false,
) {
  const { int, ints } = fieldsIn(isBigEndian, 'ascii');
  let [plainAt, packedAt] = [dictionary.length, dictionary.length + 24];
  const index = blocks.map(({ size, packed: { length } }) => [
    [int((plainAt += size) - size, 8), int((packedAt += length) - length, 8), ints(size, length)],
  ]);
  return joined([
    [dictionary, int(dictionary.length, 8), int(packedAt, 8), int(24 + 24 * blocks.length, 8)],
    blocks.map(({ packed }) => packed),
    [int(-100, 8), int(0, 8), ints(blocks[0]?.size ?? 0, blocks.length), index],
  ]);
}
