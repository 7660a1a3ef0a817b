import { expect, test } from 'vitest';
import { answered, cells, notice, readColumn } from '../fixtures.ts';

test.each([
  [['None', 'Unknown', 'Some', 'missing']],
  [['FI', 'NA', 'SE', 'ZA']],
  [['+', '-', '+']],
  [['Na', 'K', 'Hb']],
  [['NA', 'K', 'CL', 'CRP']],
  [['Nan', 'Nat', 'Null', 'NAT', 'Al']],
  [['__proto__', 'constructor', '<img src=x>']],
])('%j are all labels', async (labels) => {
  expect(cells(await readColumn(labels))).toEqual(labels);
});

test('NA among words is blank, unless the steward says otherwise', async () => {
  const source = await readColumn(['male', 'NA', 'female']);
  expect(cells(source)).toEqual(['male', null, 'female']);
  expect(notice(source, 'blank-words')).toContain('“NA” (1 cell)');
  expect(cells(await answered(source, 'blankWords', 'label', 'x'))).toEqual([
    'male',
    'NA',
    'female',
  ]);
});

test('sodium stays beside a blank word, and is blank among numbers', async () => {
  const labels = await readColumn(['Na', 'NA', 'K', 'n/a', 'null', 'NaN']);
  expect(cells(labels)).toEqual(['Na', null, 'K', null, null, null]);
  expect(cells(await readColumn(['1', 'Na', '3']))).toEqual([1, null, 3]);
});

test('labels that nearly match are pointed out, and merged on request', async () => {
  const source = await readColumn(['MALE', 'male', 'male', 'male.', 'female']);
  expect(new Set(cells(source)).size).toBe(4);
  expect(notice(source, 'similar-labels')).toContain('“MALE” / “male” / “male.”');
  const merged = await answered(source, 'similarLabels', 'merge', 'x');
  expect(cells(merged)).toEqual(['male', 'male', 'male', 'male', 'female']);
});

test('true and false are one label each, in any case', async () => {
  const source = await readColumn(['TRUE', 'true', 'TRUE', 'FALSE']);
  expect(source.table.columns[0]).toMatchObject({ labels: ['TRUE', 'FALSE'], cells: 'boolean' });
});
