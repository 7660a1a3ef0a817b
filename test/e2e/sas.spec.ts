import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSource } from '../../core/formats/read-source.ts';
import { bdatFile } from '../formats/sas/sas-files.ts';
import { seeded } from '../support/random.ts';
import { expect, test } from './support/launch.ts';
import { anonymize, exportRelease, goTo, openFile } from './support/steps.ts';
import { KEY } from './support/tables.ts';

test('a compressed SAS data set is released as a transport file', async ({ app, page, folder }) => {
  const random = seeded('trial');
  const each = (cell) => Array.from({ length: 600 }, cell);
  const variables = [
    { name: 'age', label: 'Age in years', cells: each(() => 18 + random.below(60)) },
    { name: 'weight', cells: each(() => (random.below(5) ? 50 + random.below(400) / 10 : '.R')) },
    { name: 'start', format: ['YYMMDD', 10], cells: each(() => 22_000 + random.below(700)) },
  ];
  const source = join(folder, 'trial.sas7bdat');
  writeFileSync(source, bdatFile(variables, { compression: 'char' }));

  await openFile(app, source);
  await anonymize(app, { key: KEY });
  await goTo(page, 'Export');
  await expect(page.getByLabel('Format')).toHaveValue('xpt');
  const path = join(folder, 'release.xpt');
  await exportRelease(app, path);

  const { format, table } = await readSource(path);
  expect(format).toBe('xpt');
  expect(table.columns).toMatchObject([
    { name: 'age', description: 'Age in years' },
    { name: 'weight', words: { labels: ['.r'] } },
    { name: 'start', type: 'date', declared: { sas: { name: 'YYMMDD', width: 10 } } },
  ]);
});
