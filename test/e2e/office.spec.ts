import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type App } from './support/launch.ts';
import {
  anonymize,
  button,
  chooseToVerify,
  exportRelease,
  goTo,
  openFile,
  place,
  saveWith,
  unfold,
} from './support/steps.ts';
import {
  columnOf,
  commandLine,
  KEY,
  people,
  readRows,
  writeCsv,
  writeWorkbook,
} from './support/tables.ts';

async function verified({ page }: App) {
  await button(page, 'Verify the release').click();
  return page.getByRole('region', { name: 'Result' });
}

test('people leave by a list and by menus, and Verify asks for the list', async ({
  app,
  page,
  folder,
}) => {
  const [header, ...rows] = people(400).map((row, at) =>
    at === 0
      ? ['Patient id', ...row, 'Ward']
      : [`00${7000 + 3 * at}`, ...row, at <= 40 ? 'Private' : 'Open'],
  );
  const source = writeCsv(folder, 'people.csv', [header, ...rows]);
  const ids = [...rows.slice(0, 40).map(([id]) => [Number(id)]), [99]];
  const list = writeWorkbook(folder, 'opt-outs.xlsx', { List: ids });
  const status = page.getByRole('status', { name: 'Who is left out' });
  const chooseList = async (path: string) => {
    await app.willOpen(path);
    await button(page, /^Choose (a|another) list/).click();
  };
  await openFile(app, source);
  await unfold(page, 'Leave people out');
  await chooseList(writeCsv(folder, 'strangers.csv', [['x1'], ['x2']]));
  await expect(status).toContainText('No id on the list');
  await app.menu('run');
  await expect(page.getByRole('alert')).toContainText('No id on the list');
  await goTo(page, 'Open');
  await chooseList(list);
  await expect(status).toContainText('360 of 400 rows are used');
  await expect(status).toContainText('1 of the list’s 41 ids matches no one: “99”');

  const tall = rows.slice(40).filter((row) => row[1] >= 160.5);
  const clause = (number: number) => page.getByRole('group', { name: `Condition ${number}` });
  await button(page, 'Add a condition').click();
  await clause(1).getByLabel('Column').selectOption('Height');
  await clause(1).getByLabel('Value').pressSequentially('160.5');
  await expect(status).toContainText(`${tall.length} of 400 rows are used`);
  await button(page, 'Add a condition').click();
  await clause(2).getByLabel('Column').selectOption('Region');
  await clause(2).getByLabel('Value').selectOption('North');
  await expect(status).toContainText(`${tall.filter((row) => row[6] === 'North').length} of 400`);
  await button(page, 'Write a formula').click();
  await expect(page.getByLabel('Keep only the rows where')).toHaveValue(
    'AND([Height]>=160.5,[Region]="North")',
  );
  await button(page, 'Use menus').click();
  await button(page, 'Remove condition 2').click();

  await anonymize(app, { key: KEY });
  const sent = await exportRelease(app, join(folder, 'release.csv'));
  const release = readRows(join(sent, 'release.csv'));
  expect(release).toHaveLength(1 + tall.length);
  expect(Math.min(...columnOf(release, 'Height'))).toBeGreaterThanOrEqual(160.5);
  expect(new Set(columnOf(release, 'Ward'))).toEqual(new Set(['Open']));

  await goTo(page, 'History');
  await button(page, 'Verify a file').click();
  await chooseToVerify(app, 'release', join(sent, 'release.csv'));
  await chooseToVerify(app, 'source', source);
  await verified(app);
  await expect(page.getByRole('alert')).toContainText('“opt-outs.xlsx” were left out');
  await chooseToVerify(app, 'list', list);
  await expect((await verified(app)).getByText('Matches', { exact: true })).toHaveCount(5);

  writeWorkbook(folder, 'opt-outs.xlsx', { List: [...ids, [7123]] });
  await goTo(page, 'Open');
  await expect(status).toContainText('has changed since it was chosen');
  await button(page, 'Remove the list').click();
  await expect(place(page, 'Review')).toContainText('Out of date');
});

test('the folder to send has a codebook, is never reused, and takes no record', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(300)));
  await anonymize(app, { key: KEY });
  const sent = await exportRelease(app, join(folder, 'release.csv'));
  const files = ['certificate.json', 'codebook.html', 'release.csv', 'report.html'];
  expect(readdirSync(sent).sort()).toEqual(files);
  const wages = columnOf(readRows(join(sent, 'release.csv')), 'Wage');
  expect(readFileSync(join(sent, 'codebook.html'), 'utf8')).toContain(
    `${Math.min(...wages)} to ${Math.max(...wages)}`,
  );
  for (const name of files) expect(readFileSync(join(sent, name), 'utf8')).not.toContain(KEY);

  await button(page, 'Export it again').click();
  await page.getByLabel('Codebook').selectOption('xlsx');
  const again = await exportRelease(app, join(folder, 'release.csv'));
  expect(readRows(join(again, 'codebook.xlsx'))).toContainEqual(['Its rows are no real people']);

  await goTo(page, 'History');
  await app.willSave(join(sent, 'record.json'));
  await button(page, 'Save record…').click();
  await button(page, 'Save the record…').click();
  await expect(page.getByRole('alert')).toContainText('must stay in the office');
  expect(readdirSync(sent).sort()).toEqual(files);
});

test('an office makes a key and signs, and a recipient checks the folder', async ({
  launch,
  folder,
}) => {
  const app = await launch({ args: ['--password-store=basic'] });
  const { page } = app;
  await openFile(app, writeCsv(folder, 'people.csv', people(300)));
  await anonymize(app, { key: KEY });
  await goTo(page, 'Export');
  await unfold(page, 'Digital signature');
  await button(page, 'Make a key').click();
  const fingerprint = await page.locator('code').innerText();
  if (process.platform === 'linux')
    await expect(page.getByText('stored unencrypted')).toBeVisible();
  const sent = await exportRelease(app, join(folder, 'release.csv'));
  const certificate = join(sent, 'certificate.json');
  expect(commandLine('verify', certificate, '--signed-by', fingerprint).status).toBe(0);
  const record = join(folder, 'record.json');
  await goTo(page, 'History');
  await saveWith(app, record, 'Save record…', 'Save the record…');

  await goTo(page, 'Verify');
  await chooseToVerify(app, 'record', certificate);
  await expect(await verified(app)).toContainText(`“Your office”: ${fingerprint}`);

  // Without its key, and having forgotten it, the app is any recipient's.
  await goTo(page, 'Export');
  await button(page, 'Export it again').click();
  await unfold(page, 'Digital signature');
  await app.willAnswer('Remove');
  await button(page, 'Remove the key…').click();
  await app.willOpen(record);
  await button(page, 'Use a key file…').click();
  await expect(page.getByRole('alert')).toContainText('not a signing key');
  await goTo(page, 'Verify');
  await unfold(page, 'Known signers');
  await button(page, /^Forget/).click();
  await expect(await verified(app)).toContainText(/anyone could have written it[^]*Unknown signer/);
  await page.getByLabel('Office', { exact: true }).fill('Data office');
  await page.getByLabel('Fingerprint').fill(fingerprint.toUpperCase());
  await button(page, 'Add the signer').click();
  await expect(await verified(app)).toContainText('Known signer');

  const report = join(sent, 'report.html');
  writeFileSync(report, readFileSync(report, 'utf8').replace('Teaching', 'Teachinq'));
  await expect(await verified(app)).toContainText('“report.html” is not the certified file');
  writeFileSync(record, readFileSync(record, 'utf8').replace('Test steward', 'Best steward'));
  await chooseToVerify(app, 'record', record);
  await chooseToVerify(app, 'release', join(sent, 'release.csv'));
  await expect(await verified(app)).toContainText('changed after it was signed');
});
