import type { StataType } from '../../table/declared.ts';

export type NumericType = Exclude<StataType, 'str' | 'strL'>;

/**
 * A numeric type. Its highest values are the missing ones: `.` is `missing`, and `.a` to `.z`
 * follow, `step` apart.
 */
interface Storage {
  /** Its number in a file from Stata 13 on, and before. */
  readonly id: number;
  readonly oldId: number;
  readonly size: number;
  readonly least: number;
  readonly missing: number;
  readonly step: number;
  readonly format: string;
  get(view: DataView, at: number, isLittleEndian: boolean): number;
  /** Little-endian. */
  set(view: DataView, at: number, value: number): void;
}

export const STORAGE: Record<NumericType, Storage> = {
  byte: {
    id: 65530,
    oldId: 251,
    size: 1,
    least: -127,
    missing: 101,
    step: 1,
    format: '%8.0g',
    get: (view, at) => view.getInt8(at),
    set: (view, at, value) => view.setInt8(at, value),
  },
  int: {
    id: 65529,
    oldId: 252,
    size: 2,
    least: -32767,
    missing: 32741,
    step: 1,
    format: '%8.0g',
    get: (view, at, isLittleEndian) => view.getInt16(at, isLittleEndian),
    set: (view, at, value) => view.setInt16(at, value, true),
  },
  long: {
    id: 65528,
    oldId: 253,
    size: 4,
    format: '%12.0g',
    least: -2147483647,
    missing: 2147483621,
    step: 1,
    get: (view, at, isLittleEndian) => view.getInt32(at, isLittleEndian),
    set: (view, at, value) => view.setInt32(at, value, true),
  },
  float: {
    id: 65527,
    oldId: 254,
    size: 4,
    format: '%9.0g',
    least: -(2 ** 127 - 2 ** 103),
    missing: 2 ** 127,
    step: 2 ** 115,
    get: (view, at, isLittleEndian) => view.getFloat32(at, isLittleEndian),
    set: (view, at, value) => view.setFloat32(at, value, true),
  },
  double: {
    id: 65526,
    oldId: 255,
    size: 8,
    format: '%10.0g',
    least: -Number.MAX_VALUE,
    missing: 2 ** 1023,
    step: 2 ** 1011,
    get: (view, at, isLittleEndian) => view.getFloat64(at, isLittleEndian),
    set: (view, at, value) => view.setFloat64(at, value, true),
  },
};

export const NUMERIC_TYPES = Object.keys(STORAGE) as readonly NumericType[];
export const STRL_ID = 32768;
export const STRL_KIND = { binary: 129, text: 130 };
export const WIDEST_STR = 2045;
/** After the name of a set of value labels. */
export const NAME_PADDING = 3;
/** That of Stata 14, which every later version and edition reads. */
export const WRITTEN_RELEASE = 118;

export function canHold(type: NumericType, value: number): boolean {
  const { least, missing, step } = STORAGE[type];
  const isExact =
    step === 1 ? Number.isInteger(value) : type === 'double' || Math.fround(value) === value;
  return isExact && value >= least && value < missing;
}

/** The sizes of a file's fields, in bytes, which grew from release to release. */
export function sizesOf(
  release: number,
): Record<
  'variableCount' | 'rowCount' | 'type' | 'name' | 'format' | 'label' | 'strlVariable',
  number
> {
  const isUnicode = release >= 118;
  const isWide = release === 119 || release === 121;
  return {
    variableCount: isWide ? 4 : 2,
    rowCount: isUnicode ? 8 : 4,
    type: release >= 117 ? 2 : 1,
    name: isUnicode ? 129 : 33,
    format: isUnicode ? 57 : release > 113 ? 49 : 12,
    label: isUnicode ? 321 : 81,
    strlVariable: isWide ? 3 : isUnicode ? 2 : 4,
  };
}
