import { writeFileSync } from 'node:fs';
import { sampleWorkbook } from './workbook.ts';

writeFileSync(new URL('../sample.xlsx', import.meta.url), sampleWorkbook());
