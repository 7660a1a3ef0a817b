import type { Estimate } from '../stats/estimate.ts';
import { decimal, percent } from '../wording/numbers.ts';
import type { Verdict } from './finding.ts';

export interface Limit {
  readonly check: string;
  readonly measure: string;
  readonly unit: 'share' | 'number';
  readonly caution: number;
  /** Absent where the measure never stops a release. */
  readonly stop?: number;
  /** The limit is crossed by falling below it. Any other is crossed by reaching it. */
  readonly below?: true;
  readonly reason: string;
}

const limits = <K extends string>(table: Record<K, Limit>): Readonly<Record<K, Limit>> => table;

/** Every limit that decides a status. */
// prettier-ignore
export const LIMITS = limits({
  copiedPeople: {
    check: 'copies', measure: 'Distinctive source rows in the release', unit: 'number', caution: 1, stop: 50,
    reason: 'Chance almost never repeats a row that half of its columns already single out, so even one is reported. Where the source has chance twins of its own, it takes three.',
  },
  copiedShare: {
    check: 'copies', measure: 'Their share of the rows, once there are three', unit: 'share', caution: 0.001, stop: 0.01,
    reason: 'In a small table a handful of real rows is already a pattern.',
  },
  copiesBeyondChance: {
    check: 'copies', measure: 'One-of-a-kind rows that come back, beyond chance', unit: 'share', caution: 0.005, stop: 0.02,
    reason: 'In a coarse table equal rows are natural, so only the excess counts.',
  },
  unchangedKinds: {
    check: 'copies', measure: 'Different rows in a release that only reorders the source', unit: 'number', caution: 1, stop: 10,
    reason: 'Nothing was anonymized. With a few kinds of row, or one column, that is only a table of counts. With any rare row it is a stop.',
  },
  nearCopies: {
    check: 'closeness', measure: 'Released rows that point to one source row, beyond chance', unit: 'share', caution: 0.02, stop: 0.1,
    reason: 'A row that is much nearer one person than any other is that person, lightly disguised.',
  },
  realValues: {
    check: 'real-values', measure: 'Rare values of one column that come back, beyond chance', unit: 'share', caution: 0.2, stop: 0.6,
    reason: 'A rare value shows that its holder is in the source. The limits are wide because the worst of many columns is judged.',
  },
  nearlyAllValues: {
    check: 'real-values', measure: 'Their share before chance is taken off, in a column that has a caution', unit: 'share', caution: 0.2, stop: 0.85,
    reason: 'In a coarse column chance blurs the excess, but it does not bring back nearly every rare value.',
  },
  lookAlikes: {
    check: 'outliers', measure: 'Unusual people with a released look-alike', unit: 'number', caution: 1, stop: 8,
    reason: 'Unusual people are the easiest to recognise. Chance alone gives a look-alike in a few reviews of a hundred, and never eight.',
  },
  exceptions: {
    check: 'exceptions', measure: 'Exceptions that show in the release', unit: 'number', caution: 1,
    reason: 'Whoever knows of the only person with a blank, a time of day or a huge income sees at once that they are in the source.',
  },
  membership: {
    check: 'membership', measure: 'Success at telling who was in the source (AUC)', unit: 'share', caution: 0.61, stop: 0.66,
    reason: 'A coin scores 50%. Any release that keeps a table’s statistics scores more: about 57% for 1,000 people and 15 columns. At 66% a guess is right twice as often as it is wrong. Here the estimate alone raises the caution.',
  },
  membershipCeiling: {
    check: 'membership', measure: 'The upper end of its interval', unit: 'share', caution: 0.65,
    reason: 'With few people the estimate is rough, and a pass has to rule this out.',
  },
  membersFound: {
    check: 'membership', measure: 'Members found while accusing 1% of the others', unit: 'share', caution: 0.05, stop: 0.15,
    reason: 'Guessing finds 1%. A few people found with confidence are harmed, however low the average.',
  },
  unusualMembers: {
    check: 'membership', measure: 'The same success among the most unusual tenth', unit: 'share', caution: 0.66, stop: 0.8,
    reason: 'Unusual people leave the clearest mark, and have most to lose.',
  },
  closer: {
    check: 'membership', measure: 'Released rows nearer the source than the control', unit: 'share', caution: 0.6, stop: 0.7,
    reason: 'Fresh rows score 50%. A release in which four rows of ten are real scores 70%.',
  },
  attacks: {
    check: 'attacks', measure: 'Risk of the most successful attack', unit: 'share', caution: 0.1, stop: 0.3,
    reason: 'The risk is roughly the share of people for whom the attack works only because they were in the source.',
  },
  linkage: {
    check: 'spectral-linkage', measure: 'Released rows traced to one source row, beyond chance', unit: 'share', caution: 0.03, stop: 0.1,
    reason: 'Whoever holds a person’s real values can confirm that the person was in the source. Variant J always gets at least a caution, and in paper mode a stop.',
  },
  rows: {
    check: 'structure', measure: 'People in the source', unit: 'number', caution: 100, stop: 20, below: true,
    reason: 'With few rows each person moves the statistics visibly, and the other checks have too little to go on.',
  },
  columnsPerRow: {
    check: 'structure', measure: 'Varying columns for each person', unit: 'number', caution: 0.2, stop: 1,
    reason: 'The wider the table, the more its correlations tell about each row. With as many columns as rows they prove who was in it.',
  },
  dominance: {
    check: 'structure', measure: 'One column’s share of the variance, with variant P in paper mode', unit: 'share', caution: 0.95, stop: 0.99,
    reason: 'Such a column is a component by itself, so P does little more than reorder its real values.',
  },
  distribution: {
    check: 'distributions', measure: 'Largest gap in one column, beyond chance', unit: 'share', caution: 0.1,
    reason: 'A count or percentage taken from that column can be wrong by this many points.',
  },
  cellsLost: {
    check: 'distributions', measure: 'Cells of one column that became “Other” or blank', unit: 'share', caution: 0.2,
    reason: 'Analysts would take the column for the source’s. One that became constant, or lost one of a few labels, is a caution too.',
  },
  totalLost: {
    check: 'distributions', measure: 'Share of one column’s total that top-coding took', unit: 'share', caution: 0.05,
    reason: 'Totals and means of that column are too low by at least this much.',
  },
  association: {
    check: 'associations', measure: 'Largest error in a two-way table, beyond chance', unit: 'share', caution: 0.05,
    reason: 'So many of the rows would have to change cell to restore the relation.',
  },
  gap: {
    check: 'gaps', measure: 'Largest change in the gap between two related columns, beyond chance', unit: 'share', caution: 0.1,
    reason: 'A length of stay or a margin taken from the release can be wrong for this many rows.',
  },
  brokenOrder: {
    check: 'gaps', measure: 'Rise in the rows that break an order', unit: 'share', caution: 0.02,
    reason: 'Negative stays show at once, and make analysts distrust the rest.',
  },
  brokenRelation: {
    check: 'consistency', measure: 'Released rows in which a column does not follow from the others, beyond the source’s', unit: 'share', caution: 0.05,
    reason: 'A recipient who meets a wrong total or an impossible answer stops trusting the other rows.',
  },
  serial: {
    check: 'histories', measure: 'Mean error in how a row follows the one before', unit: 'number', caution: 0.15,
    reason: 'An analysis of change, or of households, would be misled.',
  },
  standardErrors: {
    check: 'standard-errors', measure: 'Factor for standard errors, in realistic mode', unit: 'number', caution: 4,
    reason: 'The release is then worth a sixteenth of its rows, or less.',
  },
  unreal: {
    check: 'tell-apart', measure: 'Released rows that the model is sure of, with 1% of real rows mistaken', unit: 'share', caution: 0.15,
    reason: 'Such rows hold something that real rows almost never do.',
  },
  correlation: {
    check: 'correlations', measure: 'Mean error of the correlations, beyond that of a fresh sample', unit: 'number', caution: 0.05,
    reason: 'An error of this size starts to change which relations look strong.',
  },
  outsideBand: {
    check: 'theorems', measure: 'Errors outside their expected 95% band', unit: 'share', caution: 0.2,
    reason: 'One error in twenty is expected there. Many more mean that the theorems do not describe this release.',
  },
  closeEigenvalues: {
    check: 'assumptions', measure: 'Neighbouring eigenvalues too close to tell apart, in paper mode', unit: 'number', caution: 1,
    reason: 'The theorems need distinct eigenvalues.',
  },
  nonNormal: {
    check: 'assumptions', measure: 'Columns far from normal, in paper mode', unit: 'number', caution: 1,
    reason: 'The theorems need normal data.',
  },
  tellApart: {
    check: 'tell-apart', measure: 'Success of a model at telling release from source (AUC)', unit: 'share', caution: 0.75,
    reason: 'Past this, many released rows hold values or combinations that real rows do not.',
  },
  coefficientShift: {
    check: 'regression', measure: 'Largest gap between a coefficient’s two intervals', unit: 'number', caution: 0.05,
    reason: 'In standard deviations. Intervals that lie this far apart lead to different conclusions.',
  },
});

/** A limit in words, as the report prints it. */
export interface Threshold {
  readonly check: string;
  readonly measure: string;
  readonly caution: string;
  readonly stop: string;
  readonly reason: string;
}

export const THRESHOLDS: readonly Threshold[] = Object.values(LIMITS).map((limit) => {
  const spell = (value?: number): string => {
    if (value === undefined) return 'never';
    const amount = limit.unit === 'share' ? percent(value) : decimal(value);
    return limit.below ? `under ${amount}` : `${amount} or more`;
  };
  const { check, measure, reason } = limit;
  return { check, measure, caution: spell(limit.caution), stop: spell(limit.stop), reason };
});

/** An estimate crosses a limit only when its whole interval does: chance must not raise an alarm. */
export function judge(measured: Estimate | number, { caution, stop, below }: Limit): Verdict {
  const value = typeof measured === 'number' ? measured : measured.interval[0];
  // A figure that could not be computed is no evidence of safety.
  const crosses = (limit: number): boolean =>
    Number.isNaN(value) || (below ? value < limit : value >= limit);
  if (stop !== undefined && crosses(stop)) return 'stop';
  return crosses(caution) ? 'caution' : 'pass';
}
