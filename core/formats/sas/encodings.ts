const numbered = (first: number, names: readonly string[]): [number, string][] =>
  names.map((name, i) => [first + i, name]);
const series = (prefix: string, numbers: readonly number[]): string[] =>
  numbers.map((number) => `${prefix}${number}`);

/** By the number in a data set's header. ASCII and "any" promise nothing, and are left to be guessed. */
export const SAS_ENCODINGS: ReadonlyMap<number, string> = new Map([
  [20, 'utf-8'],
  ...numbered(29, series('iso-8859-', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 15])),
  ...numbered(41, series('cp', [437, 850, 852, 857, 858, 862, 864, 865, 866, 869, 874])),
  ...numbered(60, series('windows-', [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258])),
  [69, 'macintosh'],
  [118, 'big5'],
  [123, 'big5'],
  [125, 'gb18030'],
  [126, 'gbk'],
  [134, 'euc-jp'],
  [136, 'shift_jis'],
  [138, 'shift_jis'],
  ...numbered(140, ['euc-kr', 'cp949', 'cp949']),
  [205, 'gb18030'],
  [227, 'iso-8859-14'],
  [242, 'iso-8859-13'],
]);
