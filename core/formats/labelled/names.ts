import { createHash } from 'node:crypto';
import type { Column } from '../../table/table.ts';

/** What a package allows of a variable's name and label. */
export interface NameRules {
  /** Matches each run of characters that no name may hold. */
  readonly illegal: RegExp;
  readonly start: RegExp;
  readonly reserved: RegExp;
  /** Names with the same key clash. */
  key(name: string): string;
  /** The start of a name, short enough for so many ASCII characters to follow. */
  cut(name: string, room: number): string;
  /** A variable label as the file holds it. */
  label(text: string): string;
}

type Named = Pick<Column, 'name' | 'description'>;

const DIGEST_DIGITS = 6;

function stemOf(name: string, rules: NameRules): string {
  const joined = (name.search(rules.illegal) < 0 ? name : name.normalize())
    .split(rules.illegal)
    .filter(Boolean)
    .join('_')
    .replace(/\.$/, '_');
  if (rules.reserved.test(joined)) return `${joined}_`;
  return rules.start.test(joined) ? joined : `v${joined}`;
}

/**
 * The legal names for a column, best first. They depend on its own name alone, so that they are the
 * same in every release, whichever columns it drops, and can be traced back.
 */
function candidatesFor(name: string, rules: NameRules): string[] {
  const stem = stemOf(name, rules);
  const digest = createHash('sha256').update(name).digest('hex').slice(0, DIGEST_DIGITS);
  const marked = `${rules.cut(stem, DIGEST_DIGITS + 1)}_${digest}`;
  return rules.cut(stem, 0) === stem ? [stem, marked] : [marked];
}

/** A name that is legal stays as it is. */
export function legalNames(names: readonly string[], rules: NameRules): string[] {
  const used = new Set<string>();
  const claim = (name: string): boolean => {
    const isFree = !used.has(rules.key(name));
    used.add(rules.key(name));
    return isFree;
  };
  const numbered = (first: number): string => {
    let number = first;
    while (!claim(`v${number}`)) number++;
    return `v${number}`;
  };
  const candidates = names.map((name) => candidatesFor(name, rules));
  const stays = names.map((name, i) => candidates[i][0] === name && claim(name));
  return names.map((name, i) => (stays[i] ? name : (candidates[i].find(claim) ?? numbered(i + 1))));
}

/** A column that had to be renamed keeps its name as its variable label, if it has no other. */
export function variableLabelOf({ name, description }: Named, legalName: string): string {
  return description ?? (legalName === name ? '' : name);
}

/** The reverse of `legalNames`: a review would take a renamed column for one that is not there. */
export function sourceNames(
  variables: readonly Named[],
  source: readonly Named[],
  rules: NameRules,
): string[] {
  const origins = new Map<string, Named[]>();
  for (const column of source) {
    for (const name of new Set([column.name, ...candidatesFor(column.name, rules)])) {
      origins.set(name, [...(origins.get(name) ?? []), column]);
    }
  }
  return variables.map(({ name, description = '' }) => {
    const all = origins.get(name) ?? [];
    const alike = all.filter((each) => rules.label(variableLabelOf(each, name)) === description);
    const likely = alike.length > 0 ? alike : all;
    const origin = likely.find((each) => each.name === name) ?? likely.at(0);
    if (origin) return origin.name;
    return description && candidatesFor(description, rules).includes(name) ? description : name;
  });
}
