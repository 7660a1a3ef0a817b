import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { utils, write } from 'xlsx';
import { isLinux, projectFolder, run } from '../../electron/tooling/system.ts';
import { OLD_FILES } from '../archive/files.ts';
import { commandFor, expect, test } from './support/launch.ts';
import { anonymize, button, exportRelease, goTo, heading, openSample } from './support/steps.ts';
import { saveReportPdf } from './support/steps.ts';
import { KEY, people, readRows } from './support/tables.ts';

const output = join(projectFolder, 'test-results', 'package');

test.skip(!isLinux, 'These tests know the layout of the Linux folder only.');

test.beforeAll(() => {
  const script = join('electron', 'tooling', 'package.ts');
  run(process.execPath, ['--import', 'tsx', script, output], { cwd: projectFolder });
});

/** Copies the packaged folder out of the checkout, and gives its executable. */
function copyInto(folder: string) {
  const built = readdirSync(output).find((name) => name.endsWith('-unpacked'))!;
  cpSync(join(output, built), join(folder, 'app'), { recursive: true });
  return join(folder, 'app', 'spectral-anonymizer');
}

test('the packaged app does the main job outside the checkout', async ({ launch, folder }) => {
  const packaged = copyInto(folder);
  // Playwright reaches the main process through the inspector, so this copy gets that back.
  await flipFuses(packaged, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  const app = await launch({ packaged });
  expect(await app.electron.evaluate(({ app }) => app.getAppPath())).toBe(
    join(folder, 'app', 'resources', 'app.asar'),
  );

  await openSample(app);
  await anonymize(app, { key: KEY });
  await exportRelease(app, join(folder, 'release.xlsx'));
  await saveReportPdf(app, join(folder, 'report.pdf'));
  const [header, ...rows] = readRows(join(folder, 'release.xlsx'));
  expect(header).toContain('Age');
  expect(header).not.toContain('E-mail');
  expect(rows).toHaveLength(1500);

  await goTo(app.page, 'Verify');
  for (const [slot, path] of Object.entries(OLD_FILES)) {
    await app.willOpen(path);
    await button(app.page, `Choose the ${slot}`).click();
    await expect(button(app.page, `Remove the ${slot}`)).toBeVisible();
  }
  await button(app.page, 'Verify the release').click();
  await expect(app.page.getByText('Matches', { exact: true })).toHaveCount(5);
  await expect(app.page.getByText('today’s privacy checks')).toBeVisible();

  await app.menu('notices');
  await expect(app.page.getByLabel('Third-party notices')).toContainText('svelte');
});

test('with every fuse set it opens a file, and runs no code from outside', async ({
  folder,
  dataFolder,
}) => {
  const packaged = copyInto(folder);
  const [OFF, ON] = ['0', '1'].map((digit) => digit.charCodeAt(0));
  expect(await getCurrentFuseWire(packaged)).toMatchObject({
    [FuseV1Options.RunAsNode]: OFF,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
    [FuseV1Options.EnableNodeCliInspectArguments]: OFF,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: ON,
    [FuseV1Options.OnlyLoadAppFromAsar]: ON,
  });

  // The reader of this format is loaded on demand, so it is the likeliest to be left behind.
  const source = join(folder, 'people.xls');
  const book = utils.book_new(utils.aoa_to_sheet(people(50)));
  writeFileSync(source, write(book, { type: 'buffer', bookType: 'xls' }));
  const switches = ['--inspect=0', '--remote-debugging-port=0'];
  const { args } = commandFor(dataFolder, { packaged, args: [...switches, source] });
  const child = spawn(packaged, args, { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } });
  const exited = once(child, 'exit');
  const lines: string[] = [];
  createInterface(child.stderr).on('line', (line) => lines.push(line));
  try {
    const address = () => /DevTools listening on (\S+)/.exec(lines.join('\n'))?.[1];
    await expect.poll(address).toBeDefined();
    const [context] = (await chromium.connectOverCDP(address()!, { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(heading(page)).toHaveText('people.xls');
    await expect(page.getByText('Height').first()).toBeVisible();
    expect(lines.join('\n')).not.toContain('Debugger listening');
  } finally {
    child.kill();
    await exited;
  }
});
