import { correlationOf } from '../../stats/correlation.ts';
import { ranked } from '../../stats/lists.ts';
import type { Predictors } from '../model/terms.ts';
import type { Encoded, Variable } from '../model/variable.ts';

const PROBE_ROWS = 400;
const MOST_FILTERS = 3;

/**
 * For whether a column is filled: the earlier variables that it follows most closely. The question
 * that lets it be skipped is among them, however far before it that is drawn.
 */
export function filterQuestions(
  v: number,
  variables: readonly Variable[],
  sample: Predictors,
): number[] {
  if (variables[v].part !== 'presence') return [];
  const probeOf = (at: number): Float64Array =>
    (sample.get(at) as Encoded).scores.subarray(0, PROBE_ROWS);
  const earlier = [...sample.keys()].filter((other) => other < v);
  const strengths = new Map(
    earlier.map((other) => [other, Math.abs(correlationOf(probeOf(v), probeOf(other)) ?? 0)]),
  );
  return ranked(earlier, (other) => strengths.get(other) as number).slice(0, MOST_FILTERS);
}
