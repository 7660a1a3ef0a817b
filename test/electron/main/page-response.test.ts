import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pageResponse } from '../../../electron/main/page-response.ts';
import { emptyFolder } from '../../support/scratch.ts';

function request(url: string) {
  const page = join(emptyFolder(), 'renderer');
  mkdirSync(join(page, 'assets'), { recursive: true });
  for (const name of ['index.html', 'assets/index-a_1.js', 'licenses.json', '../private.js']) {
    writeFileSync(join(page, name), name);
  }
  return pageResponse(page, url);
}

it.each([
  ['index.html', 'text/html'],
  ['assets/index-a_1.js', 'text/javascript'],
])('serves %s under the policy', async (name, type) => {
  const response = await request(`spectral://app/${name}`);
  expect(await response.text()).toBe(name);
  expect(response.headers.get('Content-Type')).toContain(type);
  expect(response.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none';/);
});

it.each([
  'spectral://app/../private.js',
  'spectral://app/assets/..%2F..%2Fprivate.js',
  'spectral://app/assets/%2e%2e/%2e%2e/private.js',
  'spectral://app/assets/x\\..\\..\\..\\private.js',
  'spectral://app/assets/absent.js',
  'spectral://app/licenses.json',
  'spectral://other/index.html',
])('has nothing at %s', async (url) => {
  expect((await request(url)).status).toBe(404);
});
