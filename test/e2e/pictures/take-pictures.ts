// Makes the pictures of docs/guide.md from the sample. ImageMagick cuts them to a small palette.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { projectFolder } from '../../../electron/tooling/system.ts';
import { test } from '../support/launch.ts';
import { tour } from '../support/tour.ts';

const IN_THE_GUIDE = [
  'open',
  'columns',
  'method',
  'review',
  'finding',
  'compare',
  'export',
  'people',
  'coarsen',
  'side-by-side',
];

test("the guide's pictures", async ({ app, page, folder }) => {
  test.slow();
  await app.resize(1180, 840);
  await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' });
  await tour(app, folder, async (screen) => {
    if (!IN_THE_GUIDE.includes(screen)) return;
    await page.mouse.move(0, 0);
    const target = join(projectFolder, 'docs', 'images', `${screen}.png`);
    const options = ['+dither', '-colors', '255', '-strip'];
    execFileSync('convert', ['-', ...options, `PNG8:${target}`], {
      input: await page.screenshot(),
    });
  });
});
