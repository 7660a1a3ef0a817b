import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from '../e2e/support/launch.ts';
import { button, goTo, openFile, settle, verdict } from '../e2e/support/steps.ts';
import { numericRow, writeCsv } from './sources.ts';

const SURVEY = resolve('../shared/data/tables/nhanes_2011_12.csv');

const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;

async function timeRun(app) {
  await goTo(app.page, 'Method');
  const start = performance.now();
  await button(app.page, 'Anonymize').click();
  await verdict(app.page).waitFor({ timeout: 0 });
  return performance.now() - start;
}

/** Runs in the page: notes the longest wait for a frame, and for the progress of a call to move. */
function watchPauses() {
  const pauses = (globalThis.pauses = { frame: 0, progress: 0, stage: '' });
  let lastFrame = performance.now();
  const onFrame = (now) => {
    pauses.frame = Math.max(pauses.frame, now - lastFrame);
    lastFrame = now;
    requestAnimationFrame(onFrame);
  };
  requestAnimationFrame(onFrame);
  let last;
  globalThis.spectral.onProgress((progress) => {
    const sameCall = last?.callId === progress.callId;
    if (sameCall && last.fraction === progress.fraction) return;
    const pause = sameCall ? performance.now() - last.time : 0;
    if (pause > pauses.progress) Object.assign(pauses, { progress: pause, stage: last.stage });
    last = { ...progress, time: performance.now() };
  });
}

test('a real survey', async ({ launch }) => {
  test.skip(!existsSync(SURVEY), `${SURVEY} is not there`);
  const times = [];
  for (let round = 0; round < 3; round++) {
    const app = await launch();
    await openFile(app, SURVEY);
    times.push(await timeRun(app));
    await app.close();
  }
  console.log(
    `nhanes_2011_12 in the app, from the click to the verdict\n  ${times.map(seconds).join(', ')}`,
  );
});

test('a million rows', async ({ app, page, folder }) => {
  const source = writeCsv(join(folder, 'million.csv'), 1_000_000, numericRow);
  await page.evaluate(watchPauses);
  await openFile(app, source);
  const cancels = [];
  for (const delay of [500, 2000, 4000, 7000]) {
    await goTo(page, 'Method');
    await button(page, 'Anonymize').click();
    await page.waitForTimeout(delay);
    const start = performance.now();
    await button(page, 'Cancel').click();
    await settle(page);
    cancels.push(performance.now() - start);
  }
  const run = await timeRun(app);
  const pauses = await page.evaluate(() => globalThis.pauses);
  console.log(
    `1,000,000 x 20 in the app\n  run ${seconds(run)}; longest frame ${seconds(pauses.frame)}; ` +
      `longest pause in progress ${seconds(pauses.progress)} (${pauses.stage}); ` +
      `Cancel ${cancels.map(seconds).join(', ')}`,
  );
});
