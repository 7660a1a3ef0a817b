import { thinned } from '../../stats/lists.ts';
import type { NumericColumn } from '../../table/table.ts';
import { completePairs, type Pair } from '../measures/columns.ts';
import type { Skipped } from '../skipped.ts';
import type { Provenance } from './evidence.ts';

const MOST_COLUMNS = 60;

export interface TheoryColumns {
  readonly provenance: Provenance;
  readonly columns: readonly { readonly before: NumericColumn; readonly after: NumericColumn }[];
  readonly note?: string;
}

/** The columns that the paper's theorems can speak of, or why they do not apply. */
export function theoryColumns(
  pair: Pair,
  provenance: Provenance | undefined,
): TheoryColumns | Skipped {
  if (!provenance)
    return {
      skipped:
        'The paper’s theorems describe its own algorithm, and how this release was made is not known.',
      isNeedless: true,
    };
  if (provenance.recipe.mode === 'realistic')
    return {
      skipped:
        'The paper’s theorems do not cover realistic mode, which the other checks measure directly.',
      isNeedless: true,
    };
  const all = completePairs(pair);
  if (all.length === 0)
    return {
      skipped: 'The paper’s theorems need columns of numbers or dates without blanks.',
      isNeedless: true,
    };
  const note =
    all.length > MOST_COLUMNS ? `${MOST_COLUMNS} evenly spaced columns were examined.` : undefined;
  return { provenance, columns: thinned(all, MOST_COLUMNS), note };
}
