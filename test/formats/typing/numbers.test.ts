import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberIn } from '../../../core/formats/grid/plain-number.ts';
import { answered, cells, lines, notice, questions, read, readColumn } from '../fixtures.ts';

test.each<[string[], number[], object]>([
  [['1.50', '-0.25'], [1.5, -0.25], { padDecimals: 2 }],
  [['1,5', '2,25'], [1.5, 2.25], {}],
  [['1,234.5', '1,234', '12'], [1234.5, 1234, 12], { thousands: ',' }],
  [['1.234,5', '1.234', '12'], [1234.5, 1234, 12], { thousands: '.' }],
  [['1.234.567', '1.234'], [1234567, 1234], { thousands: '.' }],
  [['1\u202f234,5', '7'], [1234.5, 7], { thousands: ' ' }],
  [["1'234.5", '7'], [1234.5, 7], { thousands: "'" }],
  [['12,34,567', '7'], [1234567, 7], { thousands: ',' }],
  [
    ['$1,200.00', '-$3,000.10', '$-4.00'],
    [1200, -3000.1, -4],
    { prefix: '$', thousands: ',', padDecimals: 2 },
  ],
  [['12,5 €', '3 €'], [12.5, 3], { suffix: ' €' }],
  [['$5.00', '$ -'], [5, 0], { prefix: '$', padDecimals: 2 }],
  [['CHF 12', 'CHF 3'], [12, 3], { prefix: 'CHF ' }],
  [['7%', '14.3 %'], [0.07, 0.143], { percent: true }],
  [['(12.5)', '3'], [-12.5, 3], { negativeInBrackets: true }],
  [['12-', '−3', '+4', '１２'], [-12, -3, 4, 12], {}],
  [['.5', '1.5e3', '1E-05', '2,5E+01'], [0.5, 1500, 0.00001, 25], {}],
  [['72 kg', '80.5 kg'], [72, 80.5], { suffix: ' kg' }],
])('%j are numbers', async (spelled, values, format) => {
  const source = await readColumn(spelled);
  expect(cells(source)).toEqual(values);
  expect(source.table.columns[0]).toHaveProperty('format', format);
  expect(questions(source)).toEqual([]);
});

test.each([
  [['08123', '10115', '90210']],
  [['12345678901234567', '12345678901234568']],
  [['+358401234567', '+358401234568']],
  [['12E3', '14E5']],
  [['1-2', '3-4', '10/1']],
  [['250.00', '401.9', 'V45.1', 'E880', '428.0', '414.01', '427.31', '584.9']],
  [['1.2.3', '1.2.10']],
  [['6 months', '2 years', '3 years']],
  [['1.50', '-0', 'a', 'b', 'c']],
])('%j stay text, as spelled', async (spelled) => {
  expect(cells(await readColumn(spelled))).toEqual(spelled);
});

test('digits give exactly the number that JavaScript reads', () => {
  const spelled = fc.stringMatching(/^-?(0|[1-9]\d{0,9})(\.\d{1,12})?(e[-+]\d{1,2})?$/);
  const property = fc.property(spelled, (text) => {
    expect(numberIn(Buffer.from(text), 0, text.length)).toBe(Number(text));
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

describe('1.234 throughout', () => {
  test('is a question where nothing settles it, and the answer is used', async () => {
    const source = await read(lines('a;b', '1.234;x', '12.500;y'));
    expect(questions(source)).toMatchObject([{ option: 'decimalMark', question: /1\.234/ }]);
    expect(source.reading.settled).not.toHaveProperty('decimalMark');
    const settled = await answered(source, 'decimalMark', ',');
    expect(cells(settled)).toEqual([1234, 12500]);
    expect(questions(settled)).toEqual([]);
  });

  test.each([
    ['commas between fields', lines('a,b', '1.234,x', '2.500,y'), 1.234],
    ['commas between fields, for thousands', lines('a,b', '"1,234",x', '"2,500",y'), 1234],
    ['semicolons between fields', lines('a;b', '1,234;x', '2,500;y'), 1.234],
    ['another column', lines('a;b', '1.234;0,5', '2.500;1'), 1234],
    ['a cell far down', `a;b\n${'1.234;x\n'.repeat(5000)}0.125;x\n`, 1.234],
  ])('is settled by %s', async (_, content, first) => {
    const source = await read(content);
    expect(cells(source)[0]).toBe(first);
    expect(questions(source)).toEqual([]);
  });

  test('is a question among whole numbers, whatever the other columns say', async () => {
    const source = await read(lines('a;b', '1,386;0,5', '49;1', '5;1', '310;1'));
    expect(questions(source)).toMatchObject([{ option: 'decimalMark', column: 'a' }]);
    const settled = await answered(source, 'decimalMark', '.', 'a');
    expect([cells(settled)[0], cells(settled, 1)[0]]).toEqual([1386, 0.5]);
  });
});

describe('cells that are not numbers', () => {
  const measurements = Array.from({ length: 30 }, (_, i) => `${i}.5`);

  test('blanks are read as people write them', async () => {
    const blanks = ['NA', 'n/a', '?', '-', '.', ' ', 'NULL', '#DIV/0!'];
    const source = await readColumn(['1', ...blanks, '2']);
    expect(cells(source)).toEqual([1, ...blanks.map(() => null), 2]);
    expect(notice(source, 'stray-cells')).toBe('');
    expect(notice(source, 'error-cells')).toContain('A10 “#DIV/0!”');
  });

  test('strays stay words, and are shown with their addresses; the type can be corrected', async () => {
    const source = await readColumn(['<5', 'unknown', 'about 7', ...measurements]);
    expect(cells(source).slice(0, 4)).toEqual(['<5', 'unknown', 'about 7', 0.5]);
    expect(notice(source, 'stray-cells')).toContain('A2 “<5”, A3 “unknown” and A4 “about 7”');
    expect(cells(await answered(source, 'type', 'text', 'x')).slice(2, 4)).toEqual([
      'about 7',
      '0.5',
    ]);
  });

  test('the whole column decides, not its first rows', async () => {
    const codes = Array.from({ length: 3000 }, (_, i) => (i < 2000 ? `${i}` : `K${i}`));
    expect(cells(await readColumn(codes))).toEqual(codes);
  });

  test('a label among a few codes makes them all labels', async () => {
    const codes = Array.from({ length: 100 }, (_, i) => (i < 6 ? '4+' : `${i % 4}`));
    expect(cells(await readColumn(codes))).toEqual(codes);
  });

  test('mixed currencies and mixed marks are pointed out', async () => {
    expect(notice(await readColumn(['$5', '€6']), 'mixed-units')).toContain('$ and €');
    const mixed = await readColumn(['1.5', '2,5']);
    expect(cells(mixed)).toEqual([1.5, 2.5]);
    expect(notice(mixed, 'mixed-decimal-marks')).toContain('“x”');
  });
});
