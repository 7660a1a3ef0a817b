import { clamp } from '../../stats/clamp.ts';
import type { Covariances } from '../../stats/covariances.ts';
import { selectForward } from '../../stats/forward-selection.ts';
import { addMultiples, meanAndSpread, runningSums } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import { valuesOfTerm, type Predictors, type Weighted } from '../model/terms.ts';
import type { Variable } from '../model/variable.ts';
import type { MethodParameters } from '../parameters.ts';

interface Decoded {
  readonly rows: Int32Array;
  /** Each leaf's rows, from the lowest position up. */
  readonly leaves: readonly Int32Array[];
  readonly variable: Variable;
  /** The sample's. */
  readonly slopes: readonly Weighted[];
  readonly released: Predictors;
  /** Of the released scores, in `rows`. */
  readonly covariances: Covariances;
}

/** In standard errors. Matching more closely would only copy the sample's noise. */
const CLOSE_ENOUGH = 0.25;
/** In standard deviations: so small a shift moves a correlation in the third decimal. */
const NEGLIGIBLE = 0.005;

/**
 * Ranks, ties and leaves bend the slopes that the spectral step drew. This refits them on the
 * decoded rows, and reorders each leaf's positions a little towards the sample's (indirect inference).
 * It changes no count, and uses no statistic that the model lacks.
 */
export function calibrate(
  positions: Float64Array,
  { rows, leaves, variable, slopes, released, covariances }: Decoded,
  parameters: MethodParameters,
): void {
  if (slopes.length === 0) return;
  const inRows = (all: Float64Array): Float64Array =>
    rows.length === all.length ? all : takeValues(all, rows);
  const candidates = slopes.map((term) => {
    const all = valuesOfTerm(term, released);
    return { term, all, values: inRows(all), threshold: -1 };
  });
  const closeEnough = Math.max(NEGLIGIBLE, CLOSE_ENOUGH * Math.sqrt(slopes.length / rows.length));
  const [scores, shifts] = [new Float64Array(rows.length), new Float64Array(positions.length)];
  let rankings: Ranking[] | undefined;
  for (let round = 0; round < parameters.calibrationRounds; round++) {
    fillScores(scores, positions, rows, variable.scale.middles);
    const fitted = selectForward(candidates, scores, covariances, Infinity);
    covariances.forget(scores);
    addMultiples(
      shifts.fill(0),
      fitted.map(({ candidate }) => candidate.all),
      fitted.map(({ candidate, coefficient }) => candidate.term.coefficient - coefficient),
    );
    const { spread } = meanAndSpread(inRows(shifts));
    if (spread <= closeEnough) return;
    const step = Math.min(1, parameters.calibrationStep / spread);
    rankings ??= leaves.map((members) => rankingOf(positions, members, variable.margin.shares));
    for (const ranking of rankings) reorder(ranking, shifts, step, positions);
    // A whole step takes off more than half of what is left.
    if (step === 1 && spread <= 2 * closeEnough) return;
  }
}

function fillScores(
  scores: Float64Array,
  positions: Float64Array,
  rows: Int32Array,
  middles: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) scores[i] = middles[positions[rows[i]] | 0];
}

function reorder(
  ranking: Ranking,
  shifts: Float64Array,
  step: number,
  positions: Float64Array,
): void {
  const { deviates, members } = ranking;
  const wanted = new Float64Array(members.length);
  for (let rank = 0; rank < wanted.length; rank++)
    wanted[rank] = deviates[rank] + step * shifts[members[rank]];
  ranking.members = takeCodes(members, sortValues(wanted).order);
  putValues(positions, ranking.members, ranking.positions);
}

/** A leaf's positions from the lowest up, each as a normal deviate too, and the row that now holds it. */
interface Ranking {
  readonly positions: Float64Array;
  readonly deviates: Float64Array;
  members: Int32Array;
}

function rankingOf(all: Float64Array, members: Int32Array, shares: Float64Array): Ranking {
  const below = runningSums(shares);
  const positions = takeValues(all, members);
  const deviates = new Float64Array(positions.length);
  for (let rank = 0; rank < positions.length; rank++) {
    const segment = Math.floor(positions[rank]);
    const share = below[segment] + (positions[rank] - segment) * shares[segment];
    deviates[rank] = normalQuantile(clamp(share, 1e-9, 1 - 1e-9));
  }
  return { positions, deviates, members };
}
