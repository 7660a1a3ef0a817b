import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { leastRowCount } from '../../../core/formats/text/count-rows.ts';

test.each([
  ['the lines after the first', ['a,b\r\n1,2\r\n"3",4\r\n'], 2],
  ['no blank row', ['a,b\n\n,\n"",""\n \r\n1,2\n'], 1],
  ['no line twice', ['a,b\n1,2\n33', '3,4\n5,6\n'], 2],
  ['no line of a quoted value', ['a,b\n1,2\n3,"x\ny\nz"\n'], 1],
])('the quick count takes %s', async (_, chunks, rows) => {
  const bytes = Readable.from(chunks.map((chunk) => Buffer.from(chunk)));
  expect(await leastRowCount(bytes, ',')).toBe(rows);
});
