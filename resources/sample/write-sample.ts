import { writeFileSync } from 'node:fs';
import { sampleWorkbooks } from './workbook.ts';

for (const [name, bytes] of Object.entries(sampleWorkbooks()))
  writeFileSync(new URL(`../${name}`, import.meta.url), bytes);
