import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cells, read, sheetOf, workbookOf } from './fixtures.ts';

const amounts = Array.from({ length: 5000 }, (_, row) => 700_000 + row);
const sheet = sheetOf([['amount'], ...amounts.map((amount) => [amount])]);
const stored = () => Buffer.from(zipSync(unzipSync(workbookOf({ Data: sheet })), { level: 0 }));

test('a workbook that is not compressed is read whole', async () => {
  expect(cells(await read(stored()))).toEqual(amounts);
});

test('one changed digit in it is refused', async () => {
  const bytes = stored();
  bytes.write('9', bytes.indexOf('704321'));
  await expect(read(bytes)).rejects.toThrow(/damaged/);
});
