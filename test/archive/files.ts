import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Versions 1.0.0 and 2.0.0 wrote these files, about invented people. They must never be written again. */
const pathOf = (method, name) =>
  fileURLToPath(new URL(`method-${method}/${name}`, import.meta.url));

export function oldFiles(method, name) {
  const record = pathOf(method, name);
  const { release, source } = JSON.parse(readFileSync(record, 'utf8'));
  return { record, release: pathOf(method, release.name), source: pathOf(method, source.name) };
}

export const recordNames = (method) =>
  readdirSync(pathOf(method, '')).filter((name) => name.endsWith('.record.json'));

/** What `verify --json` of 2.0.0 printed for the record. */
export const verifiedThen = (method, name) =>
  JSON.parse(readFileSync(pathOf(method, 'verified-by-2.0.0.json'), 'utf8'))[name];

/** One set, for a check that an installed program has the archived engine and its packages. */
export const OLD_FILES = oldFiles(2, 'moments-O.record.json');
