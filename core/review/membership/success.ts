import { aucEstimate, foundAt, type Estimate } from '../../stats/estimate.ts';
import { average } from '../../stats/lists.ts';
import { meanAndSpread, subtractFrom, sumOf } from '../../stats/moments.ts';
import { quantile } from '../../stats/sorted.ts';
import type { Fold } from './cross-fit.ts';

export interface Success {
  /** What the attacker compares. */
  readonly by: string;
  readonly auc: Estimate;
  /** The share of members found while accusing 1% of the others. */
  readonly found: Estimate;
  /** The same among the most unusual tenth. */
  readonly unusual: { readonly auc: Estimate; readonly found: Estimate };
}

const FALSE_ACCUSATIONS = 0.01;
const UNUSUAL_SHARE = 0.1;

/** Each attacker's success over all folds, and that of all together. */
export function successOf(folds: readonly Fold[]): Success[] {
  const names = [...folds[0].scores.keys()].filter((name) =>
    folds.every(({ scores }) => scores.has(name)),
  );
  const scoresBy = (name: string): Float64Array[] =>
    folds.map(({ scores }) => scores.get(name) as Float64Array);
  // An attacker is weighted by its gain in the other folds, so that no fold grades its own luck.
  const together = folds.map((fold, own) => {
    const sum = new Float64Array(fold.isMember.length);
    for (const name of names) {
      const gains = scoresBy(name).flatMap((scores, at) =>
        at === own ? [] : [gainOf(scores, folds[at].isMember)],
      );
      subtractFrom(sum, scoresBy(name)[own], -Math.max(0, average(gains)) - 0.01);
    }
    const { spread } = meanAndSpread(sum);
    return sum.map((score) => score / spread || 0);
  });
  return [
    ...names.map((name) => measured(name, scoresBy(name), folds)),
    measured('all of these together', together, folds),
  ];
}

function gainOf(scores: Float64Array, isMember: Uint8Array): number {
  return sumOf(scores.map((score, at) => (isMember[at] ? score : -score))) / scores.length;
}

function measured(by: string, scores: readonly Float64Array[], folds: readonly Fold[]): Success {
  const among = (share: number): Success['unusual'] => {
    const sides: number[][] = [[], []];
    folds.forEach(({ isMember, rarity }, at) => {
      const least = quantile(rarity.slice().sort(), 1 - share);
      scores[at].forEach(
        (score, person) => rarity[person] >= least && sides[isMember[person]].push(score),
      );
    });
    const [others, members] = sides.map((side) => Float64Array.from(side));
    return {
      auc: aucEstimate(others, members),
      found: foundAt(FALSE_ACCUSATIONS, others, members),
    };
  };
  return { by, ...among(1), unusual: among(UNUSUAL_SHARE) };
}
