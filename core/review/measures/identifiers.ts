import { IDENTIFIERS, type Identifier } from '../../recipe/detect/identifiers.ts';
import { plain } from '../../recipe/detect/words.ts';
import { identifierOf, identifiersIn } from '../../recipe/identifier.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { isBlank } from '../../table/cells.ts';
import type { Column } from '../../table/table.ts';
import { looseText } from '../evidence/reconcile.ts';
import { cellsOf, type Pair } from './columns.ts';

/** A released column that seems to identify people. */
export interface LeftIn {
  readonly name: string;
  /** It holds names, addresses or official numbers, as against serials that may be fresh. */
  readonly isPersonal: boolean;
  /** And they are the source's own, however they are spelled. */
  readonly isReal: boolean;
}

const CELLS_LOOKED_UP = 1000;
/** Invented names hit some real ones by chance. */
const REAL_SHARE = 0.25;
const PERSONAL: readonly Identifier[] = (
  [
    'name',
    'email',
    'phone',
    'national',
    'account',
    'address',
    'longNumber',
    'recordNumber',
    'url',
    'device',
    'reference',
    'place',
    'freeText',
  ] as const
).map((kind) => IDENTIFIERS[kind]);

/** Judges each released column by its own values, whatever it is called and whichever role it had. */
export function identifiersLeftIn({
  files,
  provenance,
}: {
  files: Pair;
  provenance?: { recipe: Recipe };
}): LeftIn[] {
  const known = identifiersIn(files.original);
  const inSource = files.original.columns.flatMap((column) => {
    const identifier = known.get(column.name);
    return identifier
      ? [
          {
            column,
            isPersonal: PERSONAL.includes(identifier),
            tokens: lazy(() => new Set(cellTokens(column, Infinity).flat())),
          },
        ]
      : [];
  });
  const freshIds =
    provenance?.recipe.columns
      .filter(({ role }) => !keepsValues(role) || role === 'cluster')
      .map(({ name }) => name) ?? [];
  return files.release.columns.flatMap((column): LeftIn[] => {
    if (freshIds.includes(column.name)) return [];
    const namesake = inSource.find(
      (source) => looseText(source.column.name) === looseText(column.name),
    );
    // Our own release has only what its source column had, so the source decides what that is.
    const own = provenance ? null : identifierOf(column);
    if (!namesake && !own) return [];
    const cells = cellTokens(column, CELLS_LOOKED_UP).filter(
      (tokens) => tokens.length > 0 && tokens.join() !== 'other',
    );
    const shareIn = (real: Set<string>): number =>
      cells.filter((tokens) => tokens.every((token) => real.has(token))).length / cells.length || 0;
    const sources = (provenance ? inSource.filter((source) => source === namesake) : inSource).map(
      (source) => ({ ...source, share: shareIn(source.tokens()) }),
    );
    const isReal = sources.some(({ isPersonal, share }) => isPersonal && share >= REAL_SHARE);
    const isPersonal = isReal || (own ? PERSONAL.includes(own) : (namesake?.isPersonal ?? false));
    const isKept = provenance
      ? true
      : isPersonal ||
        sources.some((source) => source.column === namesake?.column && source.share > 0);
    return isKept ? [{ name: column.name, isPersonal, isReal }] : [];
  });
}

function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** The words of up to `most` different cells, less case, accents, order and initials. Digits count as one word. */
function cellTokens(column: Column, most: number): string[][] {
  const seen = new Set<number>();
  const cells = cellsOf(column);
  for (let row = 0; row < cells.length && seen.size < most; row++)
    if (!isBlank(column, row)) seen.add(cells[row]);
  return Array.from(seen, (cell) => {
    const text = plain(column.type === 'text' ? column.labels[cell] : String(cell));
    const digits = text.replace(/\D/g, '').replace(/^0+/, '');
    // The last digits of a long number, so that a country code changes nothing.
    return digits.length >= 5
      ? [digits.slice(-9)]
      : [...(text.match(/\p{L}{2,}|\p{Lo}/gu) ?? []), ...(digits ? [digits] : [])];
  });
}
