import { clamp } from '../../stats/clamp.ts';
import { Covariances, selectForward } from '../../stats/forward-selection.ts';
import { meanAndSpread, runningSums, subtractFrom } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { sortedKnown } from '../../stats/sorted.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import type { MethodParameters } from '../parameters.ts';
import { valuesOfTerm, type Predictors, type Weighted } from './model/terms.ts';
import type { Variable } from './variables.ts';

interface Decoded {
  readonly rows: Int32Array;
  readonly leaves: readonly Int32Array[];
  readonly variable: Variable;
  /** The source's. */
  readonly slopes: readonly Weighted[];
  readonly released: Predictors;
}

/** In standard errors. Matching more closely would only copy the sample's noise. */
const CLOSE_ENOUGH = 0.25;

/**
 * Ranks, ties and leaves bend the slopes that the spectral step drew. This refits them on the
 * decoded rows, and reorders each leaf's places a little towards the source's (indirect inference).
 * It changes no count, and uses no statistic that the model lacks.
 */
export function calibrate(
  places: Float64Array,
  { rows, leaves, variable, slopes, released }: Decoded,
  parameters: MethodParameters,
): void {
  const { middles } = variable.scale;
  const { shares } = variable.margin;
  const below = runningSums(shares);
  const candidates = slopes.map((term) => {
    const all = valuesOfTerm(term, released);
    return {
      term,
      all,
      values: rows.length === all.length ? all : takeValues(all, rows),
      threshold: -1,
    };
  });
  const covariances = new Covariances();
  for (let round = 0; round < parameters.calibrationRounds && slopes.length > 0; round++) {
    const scores = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) scores[i] = middles[Math.floor(places[rows[i]])];
    const shifts = new Float64Array(places.length);
    for (const { candidate, coefficient } of selectForward(
      candidates,
      scores,
      covariances,
      Infinity,
    )) {
      subtractFrom(shifts, candidate.all, coefficient - candidate.term.coefficient);
    }
    const { spread } = meanAndSpread(takeValues(shifts, rows));
    if (spread <= CLOSE_ENOUGH * Math.sqrt(slopes.length / rows.length)) return;
    const step = Math.min(1, parameters.calibrationStep / spread);
    for (const members of leaves) {
      const own = takeValues(places, members);
      const wanted = own.map((place, i) => {
        const segment = Math.floor(place);
        const share = below[segment] + (place - segment) * shares[segment];
        return normalQuantile(clamp(share, 1e-9, 1 - 1e-9)) + step * shifts[members[i]];
      });
      putValues(places, takeCodes(members, sortValues(wanted).order), sortedKnown(own));
    }
  }
}
