import type { SpssFormat } from '../../table/declared.ts';

/** SPSS's numbers for the display formats that matter here. */
export const FORMAT = {
  A: 1,
  AHEX: 2,
  COMMA: 3,
  DOLLAR: 4,
  F: 5,
  N: 16,
  DATE: 20,
  TIME: 21,
  DATETIME: 22,
  ADATE: 23,
  JDATE: 24,
  DTIME: 25,
  MOYR: 28,
  QYR: 29,
  WKYR: 30,
  PCT: 31,
  DOT: 32,
  EDATE: 38,
  SDATE: 39,
  MTIME: 40,
  YMDHMS: 41,
} as const;

const UNUSED_TYPES = [0, 13, 14, 18, 19];
const USUAL: SpssFormat = { type: FORMAT.F, width: 8, decimals: 2 };

/** A numeric variable's format. Some programs write none, or nonsense. */
export function unpackFormat(packed: number): SpssFormat {
  const [type, width, decimals] = [packed >>> 16, (packed >> 8) & 0xff, packed & 0xff];
  const isKnown = type > FORMAT.AHEX && type <= FORMAT.YMDHMS && !UNUSED_TYPES.includes(type);
  return isKnown && width > 0 ? { type, width, decimals } : USUAL;
}

export function packFormat({ type, width, decimals }: SpssFormat): number {
  return (type << 16) | (width << 8) | decimals;
}

export function stringFormat(width: number): SpssFormat {
  return { type: FORMAT.A, width, decimals: 0 };
}
