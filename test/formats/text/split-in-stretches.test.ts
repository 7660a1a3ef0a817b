import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Grid } from '../../../core/formats/grid/grid.ts';
import { splitInStretches } from '../../../core/formats/text/split-in-stretches.ts';
import { Tokenizer } from '../../../core/formats/text/tokenizer.ts';

function outcomeOf(feed) {
  const grid = new Grid();
  const tokenizer = new Tokenizer(grid, ',', true);
  try {
    feed(tokenizer, grid);
    tokenizer.end();
    return grid.asStretch();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

it('splits any text as one pass does, wherever the stretches and windows end', () => {
  const pieces = ['\n', '\n', '\r\n', '\r', ',', ',', ' ', '"', '""', '"a\nb"', '"1,\n\n2"'];
  const text = fc
    .array(fc.constantFrom(...pieces, 'a', 'é', "'=x", '12', '3.50'), {
      maxLength: 120,
      size: 'max',
    })
    .map((parts) => Buffer.from(parts.join('')));
  const property = fc.property(
    text,
    fc.integer({ min: 1, max: 30 }),
    fc.nat(200),
    (bytes, stretchBytes, edge) => {
      const inStretches = outcomeOf((tokenizer, grid) => {
        for (const window of [bytes.subarray(0, edge), bytes.subarray(edge)])
          splitInStretches(
            window,
            { tokenizer, grid },
            { separator: ',', isGuarded: true, stretchBytes },
          );
      });
      expect(inStretches).toEqual(outcomeOf((tokenizer) => tokenizer.push(bytes)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
