import type { Progress } from '../../base/progress.ts';
import { ranked } from '../../stats/lists.ts';
import { dot, subtractFrom } from '../../stats/moments.ts';
import { oneWayEffects } from '../../stats/one-way.ts';
import { takeValues } from '../../table/take.ts';
import type { Field } from '../field.ts';
import { scaleOf } from '../model/scale.ts';
import { encode, isRandom, segmentsOf, type Encoded, type Variable } from '../model/variable.ts';
import type { MethodParameters } from '../parameters.ts';

const SAMPLE_ROWS = 4000;

const POWER_STEPS = 8;
/** A label with about this many rows is placed half by them, and half at the centre. */
const PRIOR_ROWS = 10;
/** As a normal deviate: an order that follows chance would copy it into the release. */
const EVIDENCE = 4;

/**
 * Puts each nominal variable's labels in order along the axis on which they differ most in the
 * other variables, as "disagree" to "agree" would be, so that one score can stand for the label.
 */
export function withOptimalScaling(
  variables: readonly Variable[],
  fields: readonly Field[],
  parameters: MethodParameters,
  progress: Progress,
): Variable[] {
  const scaled = [...variables];
  if (!variables.some(({ margin }) => margin.kind === 'nominal')) return scaled;
  const valuesAt = (v: number): Float64Array =>
    fields[scaled[v].field].values.subarray(0, SAMPLE_ROWS);
  const encodedAt = (v: number): Encoded => encode(scaled[v], valuesAt(v));
  const encoded = scaled.map((_, v) => encodedAt(v));
  for (let round = 0; round < parameters.scalingRounds; round++) {
    scaled.forEach(({ margin }, v) => {
      progress((round + v / scaled.length) / parameters.scalingRounds);
      if (margin.kind !== 'nominal') return;
      const others = encoded.filter(
        (_, other) =>
          other !== v && isRandom(scaled[other]) && Math.abs(other - v) <= parameters.window,
      );
      const axis = axisOf(segmentsOf(scaled[v], valuesAt(v)), margin.shares.length, others);
      const order = Int32Array.from(ranked([...axis.keys()], (segment) => axis[segment]));
      const [values, shares] = [margin.values, margin.shares].map((list) =>
        takeValues(list, order),
      );
      const ordered = { ...margin, values, shares };
      scaled[v] = { ...scaled[v], margin: ordered, scale: scaleOf(ordered, 0) };
      encoded[v] = encodedAt(v);
    });
  }
  return scaled;
}

/** The leading singular vector of the labels' mean scores, among variables in which they clearly differ. */
function axisOf(
  segments: Int32Array,
  labelCount: number,
  others: readonly Encoded[],
): Float64Array {
  const effects = others
    .map(({ scores }) => oneWayEffects(segments, labelCount, scores))
    .filter(({ evidence }) => evidence > EVIDENCE);
  let axis = ranked(effects, ({ evidence }) => evidence).at(0)?.standardised;
  if (!axis) return new Float64Array(labelCount);
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = new Float64Array(labelCount);
    const length = dot(axis, axis);
    for (const { standardised } of effects)
      subtractFrom(next, standardised, -dot(standardised, axis) / Math.sqrt(length));
    axis = next;
  }
  const { counts } = effects[0];
  return axis.map(
    (entry, label) => (entry * Math.sqrt(counts[label])) / (counts[label] + PRIOR_ROWS),
  );
}
