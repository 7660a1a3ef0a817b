import { describeRule, type RuleSummary } from '../rules/kinds.ts';
import type { Structure } from '../rules/structure.ts';
import { describeAcrossRule, type AcrossRule } from './across/kinds.ts';

/** What holds in a table of several rows a unit, and how each field goes on from row to row. */
export interface Panel extends Structure {
  readonly constant: readonly number[];
  /** The time, which rises by at least `leastGap` from row to row. */
  readonly order: number | null;
  readonly leastGap: number;
  /** Fields that go up by `step` from row to row, as a line number does. */
  readonly counters: readonly { readonly field: number; readonly step: number }[];
  readonly across: readonly AcrossRule[];
  /** Measures that are drawn as their change from the row before. */
  readonly changes: readonly number[];
  /** Fields that often repeat the row before, and are drawn only where they do not. */
  readonly sticky: readonly number[];
}

/** The fields whose later rows follow from the first, and are not drawn. */
export function settledFields({ constant, counters, across }: Panel): number[] {
  const clocks = across.flatMap(({ kind, fields }) => (kind === 'clock' ? [fields[0]] : []));
  return [...constant, ...counters.map(({ field }) => field), ...clocks];
}

/** Every rule that holds in a release. */
export function describeRules(structure: Structure | Panel): RuleSummary[] {
  const across = 'across' in structure ? structure.across : [];
  return [
    ...structure.rules.map((rule) => describeRule(rule, structure.fields)),
    ...across.map((rule) => describeAcrossRule(rule, structure.fields)),
  ];
}
