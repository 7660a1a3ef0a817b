import { exp, log } from '../../base/elementary.ts';
import { dot, runningSums } from '../moments.ts';
import { crossProducts, linearCombination, type Likelihood } from './likelihood.ts';

/**
 * Cox's partial likelihood, with Breslow's rule for ties. The scores are the score residuals of Lin
 * and Wei (1989). `events` is 1 where a time ends in the event, and 0 where it is censored.
 */
export function coxLikelihood(
  times: Float64Array,
  events: Float64Array,
  design: readonly Float64Array[],
  weights: Float64Array,
): Likelihood {
  const distinct = [...new Set(times)].sort((a, b) => a - b);
  const rankOfTime = new Map(distinct.map((time, rank) => [time, rank]));
  const ranks = Int32Array.from(times, (time) => rankOfTime.get(time) ?? 0);

  const sumsByTime = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(distinct.length);
    values.forEach((value, row) => (sums[ranks[row]] += value));
    return sums;
  };
  const sumsAtRisk = (values: Float64Array): Float64Array => {
    const sums = sumsByTime(values);
    for (let rank = sums.length - 2; rank >= 0; rank--) sums[rank] += sums[rank + 1];
    return sums;
  };
  const weightedEvents = events.map((event, row) => event * weights[row]);
  const eventsByTime = sumsByTime(weightedEvents);

  return (coefficients) => {
    const etas = linearCombination(design, coefficients);
    const risks = etas.map((eta, row) => weights[row] * exp(eta));
    const atRisk = sumsAtRisk(risks);
    const hazards = eventsByTime.map((total, rank) => total / atRisk[rank]);
    const cumulativeHazards = runningSums(hazards);
    const expected = risks.map((risk, row) => risk * cumulativeHazards[ranks[row] + 1]);
    const meansAtRisk = design.map((x) =>
      sumsAtRisk(x.map((value, row) => value * risks[row])).map((sum, rank) => sum / atRisk[rank]),
    );
    const scores = design.map((x, j) => {
      const means = meansAtRisk[j];
      const cumulativeMeans = runningSums(means.map((mean, rank) => mean * hazards[rank]));
      return x.map(
        (value, row) =>
          weightedEvents[row] * (value - means[ranks[row]]) -
          (expected[row] * value - risks[row] * cumulativeMeans[ranks[row] + 1]),
      );
    });
    const ofMeans = crossProducts(meansAtRisk, eventsByTime);
    return {
      logLikelihood: dot(weightedEvents, etas) - dot(eventsByTime, atRisk.map(log)),
      scores,
      information: crossProducts(design, expected).map((line, i) =>
        line.map((value, j) => value - ofMeans[i][j]),
      ),
    };
  };
}
