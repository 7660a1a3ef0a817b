import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { METHOD_VERSION } from '../../core/anonymize/release.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { MODES, VARIANTS } from '../../core/recipe/recipe.ts';
import { settledRecipe } from '../../core/recipe/settle.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { onAnotherEngine } from '../support/engine.ts';
import { invent, person, release } from './tables.ts';

/**
 * Stored records reproduce only while these hold. Once a method version is released, a change to
 * them needs a new METHOD_VERSION, and the old method frozen.
 */
const DIGESTS = {
  3: { realistic: '836b8cfe5ebdc06d', moments: '53b15d868b7fea8c', paper: '816f63ec9f5c4772' },
};

describe.each(MODES)('%s mode', (mode) => {
  const people = invent(700, person);
  const digest = () => {
    const releases = VARIANTS.map((variant) =>
      rowsOf(release(people, { mode, variant, round: true }).table),
    );
    return createHash('sha256').update(JSON.stringify(releases)).digest('hex').slice(0, 16);
  };

  it('gives the releases that this method version always gave', () => {
    expect(digest()).toBe(DIGESTS[METHOD_VERSION][mode]);
  });

  it('gives them on an engine whose last bits differ', async () => {
    expect(await onAnotherEngine(digest)).toBe(digest());
  });
});

it('the manual’s worked example is what the method gives', async () => {
  const { table, reading } = await readSource('resources/sample.xlsx');
  const recipe = settledRecipe(table, proposeRecipe(table, reading).recipe);
  const made = anonymize(table, recipe, '0'.repeat(64));
  const { message } = made.notices.find(({ column }) => column === 'Total cost');
  const [, above, top, raised, bottom] =
    /(\d+) values above (\S+) .* next (\d+) .* below (\S+) /.exec(message);
  const page = readFileSync('docs/method.md', 'utf8').replace(/\n> /g, ' ');
  expect(page).toContain(
    `the codes ${bottom} and ${top}: ${above} of the source's costs lie above, and the next ${raised} `,
  );
  expect(page).toContain(`released row is a boy of ${rowsOf(made.table)[0][1]} `);
});
