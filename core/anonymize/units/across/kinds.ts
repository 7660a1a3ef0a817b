import type { Progress } from '../../../base/progress.ts';
import { ranked } from '../../../stats/lists.ts';
import { quoted } from '../../../wording/text.ts';
import type { Field } from '../../field.ts';
import { strayLimit } from '../../noise.ts';
import type { RuleSummary } from '../../rules/kinds.ts';
import type { AcrossKind, AcrossSearch, Candidate } from './across-rule.ts';
import { clock, type Clock } from './clock.ts';
import { monotone, type Monotone } from './monotone.ts';
import { spell, type Spell } from './spell.ts';
import { total, type Total } from './total.ts';
import { filledWindow, type FilledWindow } from './window.ts';

export type AcrossRule = Clock | Spell | Monotone | FilledWindow | Total;

// In the order of the search and of the repairs: a rule that says more goes before one that it implies.
const KINDS: { [R in AcrossRule as R['kind']]: AcrossKind<R> } = {
  clock,
  spell,
  monotone,
  window: filledWindow,
  total,
};

export const kindOf = ({ kind }: Pick<AcrossRule, 'kind'>): AcrossKind<AcrossRule> =>
  KINDS[kind] as AcrossKind<AcrossRule>;

/** Chance must break a rule in so many units, beyond twice the strays, and so many times as often as the source does. */
const FEWEST_BY_CHANCE = 8;
const CHANCE_RATIO = 20;

/**
 * One test decides for every kind: chance would often break the rule, and the source seldom does.
 * Strays do not count, nor do `excused` units, whose cells the gate has changed.
 */
export function findAcrossRules(
  search: AcrossSearch,
  excused: ReadonlySet<number>,
  progress: Progress,
): AcrossRule[] {
  const { histories, setting } = search;
  const strays = strayLimit(setting);
  const holds = ({ rule, byChance, breaches }: Candidate<AcrossRule>): boolean => {
    // A repair cannot change a person who is already released.
    if (histories.fields[rule.fields[0]].isGiven) return false;
    if (!(byChance >= FEWEST_BY_CHANCE + 2 * strays)) return false;
    const mostBreaking = byChance / CHANCE_RATIO + strays;
    const breaking = new Set<number>();
    for (const row of breaches ?? kindOf(rule).breaches(rule, histories)) {
      const unit = setting.units?.[row] ?? row;
      if (!excused.has(unit) && breaking.add(unit).size > mostBreaking) return false;
    }
    return true;
  };
  const rules: AcrossRule[] = [];
  Object.values(KINDS).forEach((kind, done, all) => {
    progress(done / all.length);
    const found: Candidate<AcrossRule>[] = [];
    for (const candidate of (kind as AcrossKind<AcrossRule>).candidates(search))
      if (holds(candidate)) found.push(candidate);
    for (const { rule } of ranked(found, ({ byChance }) => byChance))
      if (!rules.some((known) => settles(known, rule))) rules.push(rule);
  });
  return rules;
}

/** A field has one rule for its values, and one for each side of its window. */
function settles(known: AcrossRule, rule: AcrossRule): boolean {
  if (known.fields[0] !== rule.fields[0]) return false;
  if (known.kind === 'window' && rule.kind === 'window') return known.side === rule.side;
  return known.kind !== 'window' && rule.kind !== 'window';
}

export function describeAcrossRule(rule: AcrossRule, fields: readonly Field[]): RuleSummary {
  const columns = rule.fields.map((position) => fields[position].name);
  const side = rule.kind === 'window' ? rule.side : '';
  return {
    id: `${rule.kind}${side}:${JSON.stringify(columns)}`,
    kind: 'acrossRows',
    text: kindOf(rule).describe(rule, columns.map(quoted)),
    columns,
  };
}
