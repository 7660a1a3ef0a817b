import { IDENTIFIERS, type Identifier } from '../../recipe/detect/identifiers.ts';
import { plain } from '../../recipe/detect/words.ts';
import { identifierOf, identifiersIn } from '../../recipe/identifier.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { isBlank } from '../../table/cells.ts';
import type { Column, Table } from '../../table/table.ts';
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

/** A column of the source that identifies people. */
interface SourceIdentifier {
  readonly name: string;
  readonly isPersonal: boolean;
  readonly tokens: () => ReadonlySet<string>;
}

/** Judges each released column by its own values, whatever it is called and whichever role it had. */
export function identifiersLeftIn({
  files,
  provenance,
}: {
  files: Pair;
  provenance?: { recipe: Recipe };
}): LeftIn[] {
  const inSource = sourceIdentifiers(files.original);
  const freshIds =
    provenance?.recipe.columns
      .filter(({ role }) => !keepsValues(role) || role === 'cluster')
      .map(({ name }) => name) ?? [];
  return files.release.columns
    .filter(({ name }) => !freshIds.includes(name))
    .flatMap((column) => {
      const namesake = inSource.find(({ name }) => looseText(name) === looseText(column.name));
      const found = provenance ? inOurs(column, namesake) : inAnothers(column, namesake, inSource);
      return found ?? [];
    });
}

function sourceIdentifiers(source: Table): SourceIdentifier[] {
  const known = identifiersIn(source);
  return source.columns.flatMap((column) => {
    const identifier = known.get(column.name);
    if (!identifier) return [];
    const tokens = lazy(() => new Set(cellTokens(column, Infinity).flat()));
    return [{ name: column.name, isPersonal: PERSONAL.includes(identifier), tokens }];
  });
}

/** Our own release has only what its source column had, so the source decides what that is. */
function inOurs(column: Column, namesake: SourceIdentifier | undefined): LeftIn | undefined {
  if (!namesake) return undefined;
  const { isPersonal } = namesake;
  const isReal = isPersonal && shareFound(cellsToLookUp(column), namesake) >= REAL_SHARE;
  return { name: column.name, isPersonal, isReal };
}

/** Another tool may have renamed a column, or filled it with values of its own. */
function inAnothers(
  column: Column,
  namesake: SourceIdentifier | undefined,
  inSource: readonly SourceIdentifier[],
): LeftIn | undefined {
  const own = identifierOf(column);
  if (!namesake && !own) return undefined;
  const cells = cellsToLookUp(column);
  const isReal = inSource.some(
    (source) => source.isPersonal && shareFound(cells, source) >= REAL_SHARE,
  );
  const isPersonal = isReal || (own ? PERSONAL.includes(own) : (namesake?.isPersonal ?? false));
  const isKept = isPersonal || (namesake !== undefined && shareFound(cells, namesake) > 0);
  return isKept ? { name: column.name, isPersonal, isReal } : undefined;
}

function cellsToLookUp(column: Column): string[][] {
  return cellTokens(column, CELLS_LOOKED_UP).filter(
    (tokens) => tokens.length > 0 && tokens.join() !== 'other',
  );
}

/** The share of the cells all of whose words the source's column has. */
function shareFound(cells: readonly string[][], source: SourceIdentifier): number {
  const real = source.tokens();
  const found = cells.filter((tokens) => tokens.every((token) => real.has(token)));
  return found.length / cells.length || 0;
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
