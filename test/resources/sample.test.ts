import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sampleWorkbook } from '../../resources/sample/workbook.ts';

test('the committed sample is what `npm run sample` makes', () => {
  const committed = readFileSync(new URL('../../resources/sample.xlsx', import.meta.url));
  expect(sampleWorkbook().equals(committed)).toBe(true);
});
