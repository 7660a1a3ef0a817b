import { GENERAL } from '../spelling/format-code.ts';

/** Excel shows these two in the short date of whoever opens the file. */
export const SHORT_DATE = 'mm-dd-yy';
export const SHORT_DATE_TIME = 'm/d/yy h:mm';

/** The codes that a workbook names by number alone (ECMA-376, part 1, 18.8.30). */
export const BUILT_IN_FORMATS = new Map([
  [0, GENERAL],
  [1, '0'],
  [2, '0.00'],
  [3, '#,##0'],
  [4, '#,##0.00'],
  [9, '0%'],
  [10, '0.00%'],
  [11, '0.00E+00'],
  [12, '# ?/?'],
  [13, '# ??/??'],
  [14, SHORT_DATE],
  [15, 'd-mmm-yy'],
  [16, 'd-mmm'],
  [17, 'mmm-yy'],
  [18, 'h:mm AM/PM'],
  [19, 'h:mm:ss AM/PM'],
  [20, 'h:mm'],
  [21, 'h:mm:ss'],
  [22, SHORT_DATE_TIME],
  [37, '#,##0 ;(#,##0)'],
  [38, '#,##0 ;[Red](#,##0)'],
  [39, '#,##0.00;(#,##0.00)'],
  [40, '#,##0.00;[Red](#,##0.00)'],
  [45, 'mm:ss'],
  [46, '[h]:mm:ss'],
  [47, 'mmss.0'],
  [48, '##0.0E+0'],
  [49, '@'],
]);

export function builtInFormat(id: number): string {
  // East Asian and Thai editions have dates and times of their own.
  if ((id >= 32 && id <= 35) || [75, 76, 78, 79, 80].includes(id)) return 'h:mm:ss';
  if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)) return SHORT_DATE;
  return BUILT_IN_FORMATS.get(id) ?? GENERAL;
}
