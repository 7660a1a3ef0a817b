import type { DtaOptions, DtaVariable } from './dta-file.ts';
import type { SavVariable } from './sav-file.ts';

/** Seconds from 14 October 1582, where SPSS counts from, to 1970. */
export const SPSS_1970 = 12_219_379_200;
export const ESSAY = 'A line of an essay. '.repeat(30).trim();

/** A little of all that a sav can hold, and the table that it shows. */
export const SAV: SavVariable[] = [
  {
    name: 'sex_at_birth',
    label: 'Sex',
    cells: [1, 2, 9, null, 3],
    labels: [
      [1, 'Woman'],
      [2, 'Man'],
      [8, 'Unused'],
    ],
    missing: [9],
    format: [5, 1, 0],
  },
  {
    name: 'Income',
    cells: [1200.5, -9, 30000, -8, 0],
    labels: [[-9, 'Refused']],
    range: [-9, -1],
  },
  {
    name: 'born',
    cells: [SPSS_1970, 99, SPSS_1970 - 86_400, null, SPSS_1970 + 31 * 86_400],
    missing: [99],
    format: [20, 11, 0],
  },
  { name: 'seen', cells: [SPSS_1970 + 61.25, null, null, null, SPSS_1970], format: [22, 20, 0] },
  { name: 'woke', cells: [0, 3600, 86_399, null, 60], format: [21, 8, 0] },
  {
    name: 'smokes',
    width: 1,
    cells: ['Y', 'N', '?', null, 'Y'],
    labels: [
      ['Y', 'Yes'],
      ['N', 'No'],
    ],
    missing: ['?'],
  },
  {
    name: 'town',
    width: 12,
    cells: ['Northampton', 'none', ' Ely', 'n/k', null],
    labels: [['Northampton', 'North']],
    missing: ['none', 'n/k'],
  },
  { name: 'essay', width: 700, cells: [ESSAY, null, 'x', ESSAY.slice(0, 256), 'x'] },
  { name: 'w', cells: [0.5, 1, 1.5, 2, 251] },
];

export const SAV_CELLS = [
  ['Woman', 'Man', '9', null, '3'],
  ['1200.5', 'Refused', '30000', '-8', '0'],
  ['1970-01-01', '99', '1969-12-31', null, '1970-02-01'],
  ['1970-01-01T00:01:01.250', null, null, null, '1970-01-01T00:00:00'],
  ['00:00:00', '01:00:00', '23:59:59', null, '00:01:00'],
  ['Yes', 'No', '?', null, 'Yes'],
  ['North', 'none', ' Ely', 'n/k', null],
  [ESSAY, null, 'x', ESSAY.slice(0, 256).trimEnd(), 'x'],
  ['0.5', '1', '1.5', '2', '251'],
];

/** The same for a dta. The last variable needs Stata 13. */
export const DTA: DtaVariable[] = [
  { name: 'agree', type: 'byte', label: 'Agrees', cells: [0, 1, '.d', null, 1], labelSet: 'yesno' },
  { name: 'b', type: 'byte', cells: [-127, 100, '.a', '.z', null] },
  { name: 'i', type: 'int', cells: [-32767, 32740, '.a', '.z', null] },
  { name: 'l', type: 'long', cells: [-2147483647, 2147483620, '.a', '.z', null] },
  { name: 'f', type: 'float', cells: [-0.5, 2 ** 100, '.a', '.z', null] },
  { name: 'pay', type: 'double', cells: [0.1, 8e307, '.r', '.z', null], labelSet: 'why' },
  { name: 'day', type: 'int', format: '%td', cells: [0, -1, 3653, '.a', null] },
  { name: 'moment', type: 'double', format: '%tc', cells: [0, 86_400_001, null, null, -1000] },
  { name: 'word', type: 5, cells: ['exact', 'a', null, ' b', 'a'] },
  { name: 'essay', type: 'strL', cells: [ESSAY, null, 'x', ESSAY, 'y'] },
];

export const DTA_LABELS: DtaOptions['labelSets'] = {
  yesno: [
    [0, 'No'],
    [1, 'Yes'],
    ['.d', 'Unsure'],
  ],
  why: [['.r', 'Refused']],
};

export const DTA_CELLS = [
  ['No', 'Yes', 'Unsure', null, 'Yes'],
  ['-127', '100', '.a', '.z', null],
  ['-32767', '32740', '.a', '.z', null],
  ['-2147483647', '2147483620', '.a', '.z', null],
  ['-0.5', String(2 ** 100), '.a', '.z', null],
  ['0.1', '8e+307', 'Refused', '.z', null],
  ['1960-01-01', '1959-12-31', '1970-01-01', '.a', null],
  ['1960-01-01T00:00:00', '1960-01-02T00:00:00.001', null, null, '1959-12-31T23:59:59'],
  ['exact', 'a', null, ' b', 'a'],
  [ESSAY, null, 'x', ESSAY, 'y'],
];

/** An encoding's name in a sav, its code page, and words in it. */
export const ENCODINGS: [string, number, string][] = [
  ['windows-1252', 1252, 'Größe für café €'],
  ['ISO-8859-2', 28592, 'Zażółć gęślą jaźń'],
  ['windows-1251', 1251, 'Место работы'],
  ['windows-1253', 1253, 'Οικογένεια'],
  ['windows-874', 874, 'อาชีพ'],
  ['CP949', 949, '똠방각하 직업'],
  ['Shift_JIS', 932, '表示ソフト'],
  ['GBK', 936, '职业类别'],
  ['Big5', 950, '職業類別'],
  ['UTF-8', 65001, 'Größe 한 😀'],
];

/** The words as a variable label, a value label and a string. */
export const savSaying = (words: string): SavVariable[] => [
  { name: 'job', label: words, cells: [1], labels: [[1, words]] },
  { name: 'said', width: 40, cells: [words] },
];
