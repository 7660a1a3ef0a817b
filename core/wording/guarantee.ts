import { decimal } from './numbers.ts';

/** (ε, δ)-differential privacy, for adding or removing one unit with all its rows. */
export interface Guarantee {
  readonly epsilon: number;
  readonly delta: number;
}

export const DEFAULT_EPSILON = 1;
export const DEFAULT_DELTA = 1e-6;
export const EPSILON_RANGE = [0.01, 10] as const;
export const DELTA_RANGE = [1e-12, 1e-4] as const;

/** Past this, alone or added up, the guarantee says little. */
export const WEAK_EPSILON = 4;

export const STRENGTHS = [
  { name: 'Strict', epsilon: 0.5 },
  { name: 'Firm', epsilon: DEFAULT_EPSILON },
  { name: 'Moderate', epsilon: WEAK_EPSILON },
] as const;

interface Method {
  readonly mode: string;
  readonly privacy?: Partial<Guarantee>;
}

/** The guarantee in force. Only private mode has one. */
export function guaranteeOf({ mode, privacy }: Method): Guarantee | undefined {
  if (mode !== 'private') return undefined;
  return { epsilon: privacy?.epsilon ?? DEFAULT_EPSILON, delta: privacy?.delta ?? DEFAULT_DELTA };
}

/**
 * The largest ρ for which ρ-zCDP gives this guarantee (Canonne, Kamath and Steinke, 2020, section
 * 2.3). Every Rényi order gives a valid ρ, so a coarse search errs on the safe side.
 */
export function largestRho({ epsilon, delta }: Guarantee): number {
  let best = 0;
  for (let excess = 0.01; excess < 1e6; excess *= 1.01) {
    const order = 1 + excess;
    const allowed = epsilon + Math.log(delta * order) / excess - Math.log(excess / order);
    best = Math.max(best, allowed / order);
  }
  return best;
}

/** Half of δ goes into the conversion to ρ, and half to the thresholds on labels. */
export function budgetFor({ epsilon, delta }: Guarantee): { rho: number; thresholdDelta: number } {
  // Rounding down to four digits leaves room for errors in the last bit, in which engines differ.
  const rho = Number((0.999 * largestRho({ epsilon, delta: delta / 2 })).toPrecision(4));
  return { rho, thresholdDelta: delta / 2 };
}

/**
 * How often in 100 any attacker can be right about whether one person was in the source, at even
 * odds, given all these releases. ρ bounds the Kullback-Leibler divergence, which bounds the total
 * variation by the inequalities of Pinsker and of Bretagnolle and Huber.
 */
export function rightGuesses(...releases: readonly Guarantee[]): number {
  const rho = releases.reduce((sum, each) => sum + budgetFor(each).rho, 0);
  const variation = Math.min(Math.sqrt(rho / 2), Math.sqrt(1 - Math.exp(-rho)));
  return Math.min(100, Math.ceil(50 * (1 + variation + totalOf(releases).delta)));
}

export function totalOf(releases: readonly Guarantee[]): Guarantee {
  const sum = (of: keyof Guarantee): number =>
    Number(releases.reduce((total, each) => total + each[of], 0).toPrecision(12));
  return { epsilon: sum('epsilon'), delta: sum('delta') };
}

/** "epsilon 1, delta 1e-6". */
export function guaranteeName({ epsilon, delta }: Guarantee): string {
  return `epsilon ${epsilon}, delta ${delta.toExponential()}`;
}

export function guaranteeMeaning(...releases: readonly Guarantee[]): string {
  return `Asked whether one person was in the source, at even odds, no attacker can be right more than ${rightGuesses(...releases)} times in 100.`;
}

/** What some releases about the same people have cost together. Undefined stands for one without a guarantee. */
export function spendingWords(releases: readonly (Guarantee | undefined)[]): string {
  const guaranteed = releases.filter((each) => each !== undefined);
  const { epsilon } = totalOf(guaranteed);
  const lacking = releases.length - guaranteed.length;
  if (lacking === 0)
    return `Together they spend epsilon ${decimal(epsilon)}. ${guaranteeMeaning(...guaranteed)}`;
  const others = guaranteed.length > 0 ? ` The rest spend epsilon ${decimal(epsilon)}.` : '';
  return `${lacking} of them had no guarantee, so none holds against someone who has them all.${others}`;
}

/** The threshold on a label is about this many times √(columns / ρ). */
const THRESHOLD_FACTOR = 7.5;
const SMALLEST_USEFUL_SHARE = 0.1;

/** About how many people must share a label for it to be released, unless it is declared. */
export function labelThreshold(guarantee: Guarantee, columnCount: number): number {
  const people = THRESHOLD_FACTOR * Math.sqrt(columnCount / budgetFor(guarantee).rho);
  return Number(Math.max(10, people).toPrecision(2));
}

/** A warning where even a label that one in ten holds would be lost. It is for the steward alone. */
export function tooSmallWarning(
  guarantee: Guarantee,
  columnCount: number,
  peopleCount: number,
): string | undefined {
  const threshold = labelThreshold(guarantee, columnCount);
  if (peopleCount * SMALLEST_USEFUL_SHARE >= threshold) return undefined;
  const [needed, had, shared] = [threshold / SMALLEST_USEFUL_SHARE, peopleCount, threshold].map(
    (people) => Math.round(people).toLocaleString('en-US'),
  );
  return `At epsilon ${guarantee.epsilon}, these columns need about ${needed} people for a useful release, and the table has ${had}. Labels that fewer than about ${shared} share will be lost, and columns may come out empty. Release fewer columns, declare ranges and labels as public, or choose a weaker guarantee.`;
}

export const NOT_COVERED = [
  'The recipe, which was proposed from the source: the columns’ names, descriptions, types and roles, the formulas, and whatever was declared as public.',
  'How the file was read: which rows are one person’s, the separator and decimal mark, the codes of labels, and the date pattern or currency sign that most cells show.',
  'The choice among runs. Picking a run or a setting for its review, or withholding one, tells a little about the source. At worst, the budgets of all runs add up.',
  'The key, with which the noise can be taken out. A key that is used twice also shows whether the source has changed.',
  'The review, the notices and the record, which are measured on the source and must stay with the steward.',
  'What is true of groups. The release is meant to show that, and it can bear on a member whether or not they were in the source.',
] as const;

/** What a part of the budget can buy. */
export const PURCHASES = {
  count: 'The number of people',
  rows: 'How many rows each has, and which columns stay the same',
  layout: 'Rounding and layout',
  labels: 'Labels and common values',
  range: 'Ranges',
  shares: 'Each column’s distribution',
  relations: 'Relations between columns',
} as const;

export type Purchase = keyof typeof PURCHASES;

/** The same for every private release, so that it tells nothing of the source. */
export const PRIVATE_ADVICE = {
  trust: [
    'Shares of common labels, the middle of each distribution, and strong relations between two columns, each with a margin for the noise.',
    'Exploring, teaching and testing code on rows that look like real ones.',
  ],
  distrust: [
    'Anything about one person, or linking rows to other data.',
    'Extreme values, rare labels, small subgroups and exact totals.',
    'Weak relations, and those among three or more columns. Correlations come out somewhat too small.',
    'Sums and orders between columns, but for the steward’s formulas; and how one person’s rows follow one another.',
    'Standard errors and p-values as software prints them: they leave out the noise. Confirm findings on the source.',
  ],
};
