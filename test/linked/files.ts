import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { command } from '../cli/command.ts';
import { emptyFolder } from '../support/scratch.ts';
import { csvOf, KEY } from '../workflow/people.ts';

export const objectsOf = (text) =>
  Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** A folder with the study as three files, and a call of `anonymize` on them. */
export function filesOf(tables, folder = emptyFolder()) {
  const at = (name) => join(folder, name);
  for (const [name, rows] of Object.entries(tables)) writeFileSync(at(`${name}.csv`), csvOf(rows));
  writeFileSync(at('key'), KEY);
  const linked = Object.keys(tables)
    .slice(1)
    .flatMap((name) => ['--linked', at(`${name}.csv`)]);
  const run = (...flags) =>
    command(
      'anonymize',
      at('Patients.csv'),
      ...linked,
      '-o',
      at('out.csv'),
      '--key-file',
      at('key'),
      '--json',
      ...flags,
    );
  const released = (name) =>
    objectsOf(readFileSync(at(name ? `out.${name}.csv` : 'out.csv'), 'utf8'));
  return { folder, at, linked, run, released };
}
