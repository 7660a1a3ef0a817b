import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { METHOD_VERSION } from '../../core/anonymize/release.ts';
import { MODES, VARIANTS } from '../../core/recipe/recipe.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { invent, person, release } from './tables.ts';

/** Stored records reproduce only while these hold. A change to them needs a new METHOD_VERSION. */
const DIGESTS = {
  1: {
    realistic: '417b5ce5e2ca9ed0',
    moments: 'ec1b06ad7812fb2b',
    paper: '37c8bf6ecf02072d',
  },
};

it.each(MODES)('gives in %s mode the releases that this method version always gave', (mode) => {
  const people = invent(700, person);
  const releases = VARIANTS.map((variant) =>
    rowsOf(release(people, { mode, variant, groupSize: 'auto', round: true }).table),
  );
  const digest = createHash('sha256').update(JSON.stringify(releases)).digest('hex').slice(0, 16);
  expect(digest).toBe(DIGESTS[METHOD_VERSION][mode]);
});
