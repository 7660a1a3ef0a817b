import { clamp } from '../../stats/clamp.ts';
import type { Covariances } from '../../stats/covariances.ts';
import { selectForward } from '../../stats/forward-selection.ts';
import { addMultiples, runningSums } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import type { Conditional } from '../model/model.ts';
import { tailScoresOf } from '../model/scale.ts';
import { valuesOfTerm, type Predictors, type Weighted } from '../model/terms.ts';
import type { Variable } from '../model/variable.ts';
import type { MethodParameters } from '../parameters.ts';

interface Decoded {
  readonly rows: Int32Array;
  /** Each leaf's rows, from the lowest position up. */
  readonly leaves: readonly Int32Array[];
  readonly variable: Variable;
  readonly conditional: Pick<Conditional, 'slopes' | 'tailSlopes'>;
  readonly released: Predictors;
  /** Of the released scores, in `rows`. */
  readonly covariances: Covariances;
}

/** In standard errors. A batch of a long release is left with its own noise, which the others average out. */
const CLOSE_ENOUGH = { whole: 0.1, batch: 1.2 };
const BATCH_FROM = 25_000;
/** In standard deviations: so small a shift moves a correlation in the third decimal. */
const NEGLIGIBLE = 0.005;
/** Part of each move is lost to ties and to the leaves' own margins, so a step aims past its target. */
const OVERSHOOT = 1.4;

/**
 * Ranks, ties and leaves bend the slopes that the spectral step drew. This refits them on the
 * decoded rows, and reorders each leaf's positions a little towards the sample's (indirect inference).
 * It changes no count, and uses no statistic that the model lacks.
 */
export function calibrate(
  positions: Float64Array,
  decoded: Decoded,
  parameters: MethodParameters,
): void {
  const { rows, leaves, variable, conditional } = decoded;
  const { slopes, tailSlopes } = conditional;
  if (slopes.length === 0) return;
  const gaps = [
    gapFinder(slopes, variable.scale.middles, decoded),
    gapFinder(tailSlopes, tailScoresOf(variable.margin), decoded),
  ];
  const tolerance = positions.length < BATCH_FROM ? CLOSE_ENOUGH.whole : CLOSE_ENOUGH.batch;
  const closeEnough = Math.max(
    NEGLIGIBLE,
    tolerance * Math.sqrt((slopes.length + tailSlopes.length) / rows.length),
  );
  let rankings: Ranking[] | undefined;
  for (let round = 0, before = Infinity; round < parameters.calibrationRounds; round++) {
    const [location, tails] = gaps.map((gapIn) => gapIn(positions));
    const size = Math.sqrt(location.size * location.size + tails.size * tails.size);
    // Where a round brings no gain, the rest lies between the leaves, out of reach.
    if (size <= closeEnough || size > before) return;
    before = size;
    const step = Math.min(round > 0 ? OVERSHOOT : 1, parameters.calibrationStep / size);
    rankings ??= leaves.map((members) => rankingOf(positions, members, variable.margin.shares));
    const [shifts, stretches] = [location.shifts(), tails.shifts()];
    for (const ranking of rankings) reorder(ranking, shifts, stretches, step, positions);
    // A whole step takes off more than half of what is left.
    if (step >= 1 && size <= 2 * closeEnough) return;
  }
}

/** What the model's slopes predict, less what those of the decoded rows do. */
interface Gap {
  /** Its standard deviation over the rows. */
  readonly size: number;
  /** The gap in each row, centred. */
  shifts(): Float64Array;
}

function gapFinder(
  slopes: readonly Weighted[],
  scoreOfSegment: Float64Array,
  { rows, released, covariances }: Decoded,
): (positions: Float64Array) => Gap {
  const candidates = slopes.map((term) => {
    const all = valuesOfTerm(term, released);
    return {
      term,
      values: rows.length === all.length ? all : takeValues(all, rows),
      threshold: -1,
    };
  });
  const scores = new Float64Array(slopes.length > 0 ? rows.length : 0);
  return (positions) => {
    fillScores(scores, positions, rows, scoreOfSegment);
    const fitted = selectForward(candidates, scores, covariances, Infinity);
    covariances.forget(scores);
    const columns = fitted.map(({ candidate }) => candidate.values);
    const misses = Float64Array.from(
      fitted,
      ({ candidate, coefficient }) => candidate.term.coefficient - coefficient,
    );
    return {
      size: Math.sqrt(covariances.squaresOfSum(columns, misses) / Math.max(1, rows.length - 1)),
      shifts() {
        const inRows = addMultiples(new Float64Array(rows.length), columns, misses);
        covariances.centre(inRows);
        if (rows.length === positions.length) return inRows;
        const shifts = new Float64Array(positions.length);
        putValues(shifts, rows, inRows);
        return shifts;
      },
    };
  };
}

function fillScores(
  scores: Float64Array,
  positions: Float64Array,
  rows: Int32Array,
  middles: Float64Array,
): void {
  for (let i = 0, end = scores.length; i < end; i++) scores[i] = middles[positions[rows[i]] | 0];
}

/** A row is moved by its shift, and stretched from the leaf's middle by its tail shift. */
function reorder(
  ranking: Ranking,
  shifts: Float64Array,
  stretches: Float64Array,
  step: number,
  positions: Float64Array,
): void {
  const { deviates, members } = ranking;
  const middle = deviates[deviates.length >> 1];
  const wanted = new Float64Array(members.length);
  for (let rank = 0; rank < wanted.length; rank++) {
    const stretch = (stretches[members[rank]] * (deviates[rank] - middle)) / Math.SQRT2;
    wanted[rank] = deviates[rank] + step * (shifts[members[rank]] + stretch);
  }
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
