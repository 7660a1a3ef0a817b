import type { SpectralOptions } from '../../spectral/anonymize-matrix.ts';
import { anonymizeToCovariance } from '../../spectral/anonymize-to-covariance.ts';
import { transposed } from '../../spectral/kernels/transposed.ts';
import { subtractFrom } from '../../stats/moments.ts';
import { partOfArray } from '../../table/take.ts';
import type { TableModel } from '../model/model.ts';

/** So many variables are anonymized in one matrix. Decoding relates them to those before. */
const BLOCK = 120;

/** New scores for the variables of one matrix, by their position. */
export type Draws = ReadonlyMap<number, Float64Array>;

/**
 * Spectral anonymization of the sample's scores. The covariance is the one that the relations
 * imply: the sample's, less what chance alone could have put there.
 */
export function drawScores(
  { components, conditionals, sampleScores }: TableModel,
  rowCount: number,
  { batch, count }: { batch: number; count: number },
  options: Omit<SpectralOptions, 'exactMoments'>,
): Draws[] {
  const all = [...components, ...conditionals.keys()];
  return Array.from({ length: Math.ceil(all.length / BLOCK) }, (_, block) => {
    const members = all.slice(block * BLOCK, (block + 1) * BLOCK);
    const loadings = new Map<number, Float64Array>();
    members.forEach((v, place) => {
      const { terms = [], noise = 1 } = conditionals.get(v)?.relation ?? {};
      const own = new Float64Array(members.length);
      own[place] = noise;
      for (const { kind, of, coefficient } of terms) {
        const inherited = kind === 'linear' && loadings.get(of);
        if (inherited) subtractFrom(own, inherited, -coefficient);
      }
      loadings.set(v, own);
    });
    // O reads no scores, but takes its shape from them.
    const none = new Float64Array(rowCount);
    const columns = members.map((v) => {
      const own = sampleScores?.get(v);
      return own
        ? repeated(partOfArray(own, batch % own.length, Math.min(count, own.length)), rowCount)
        : none;
    });
    const drawn = anonymizeToCovariance(
      columns,
      transposed([...loadings.values()], members.length),
      options,
    );
    return new Map(members.map((v, place) => [v, drawn[place]]));
  });
}

/** The sample has fewer rows than the release, so its first rows serve twice. */
function repeated(scores: Float64Array, length: number): Float64Array {
  const values = new Float64Array(length);
  for (let start = 0; start < length; start += scores.length)
    values.set(scores.subarray(0, length - start), start);
  return values;
}
