import type { RandomStream } from '../../../base/random.ts';
import type { Setting } from '../../noise.ts';
import type { Among } from '../../rules/rule.ts';
import type { Histories } from '../histories.ts';

/** What the finders of rules across a unit's rows look through. */
export interface AcrossSearch {
  readonly histories: Histories;
  /** The fields that belong to the unit, and those that the model would draw row by row. */
  readonly constant: readonly number[];
  readonly varying: readonly number[];
  readonly order: number | null;
  /** With each row's unit. */
  readonly setting: Setting;
}

/** What a rule asks of the rules within a row, which are enforced after it. */
export interface Demands {
  /** Fields that must now stay as they are. */
  readonly fixed?: readonly number[];
  /** For each row, a value that the field must not pass; NaN for none. */
  readonly bound?: {
    readonly field: number;
    readonly side: 'most' | 'least';
    readonly values: Float64Array;
  };
}

/** A kind of rule across rows: how it breaks, which rules to try, and how it is mended. */
export interface AcrossKind<R extends Among> {
  /** Rules that chance would often break. One is kept if the source seldom does. */
  candidates(search: AcrossSearch): Iterable<Candidate<R>>;
  /** The rows that break it. */
  breaches(rule: R, histories: Histories): number[];
  /** Mends the released histories in place. */
  repair(rule: R, histories: Histories, random: RandomStream): Demands;
  /** A plain sentence that names columns and no value. */
  describe(rule: R, names: readonly string[]): string;
}

export interface Candidate<R> {
  readonly rule: R;
  /** About how many units would break it if it were no rule. */
  readonly byChance: number;
  /** Its breaches, where finding it has shown them already. */
  readonly breaches?: readonly number[];
}
