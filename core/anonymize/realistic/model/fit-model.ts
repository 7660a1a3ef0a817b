import { deriveKey } from '../../../base/key.ts';
import { partOf, type Progress } from '../../../base/progress.ts';
import { RandomStream } from '../../../base/random.ts';
import { componentsAboveNoise } from '../../../spectral/leading-components.ts';
import { runParts } from '../../../threads/threads.ts';
import { encode, isRandom, type Encoded, type Variable } from '../variables.ts';
import { conditionals, type Conditional, type Fitting, type Scored } from './conditional.ts';

export interface Model extends Scored {
  /** By the position of each variable that is drawn. */
  readonly conditionals: ReadonlyMap<number, Conditional>;
}

/** `sample` has each field's values, with the rows in random order. */
export function fitModel(
  variables: readonly Variable[],
  sample: readonly Float64Array[],
  fitting: Fitting,
  progress: Progress,
): Model {
  const source = new Map<number, Encoded>();
  variables.forEach((variable, v) => {
    progress((0.1 * v) / variables.length);
    if (isRandom(variable)) source.set(v, encode(variable, sample[variable.field]));
  });
  const drawn = [...source.keys()].filter((v) => !variables[v].isGiven);
  const complete = drawn.flatMap((v) =>
    variables[v].part === 'value' && source.get(v)?.segments.includes(-1) === false
      ? (source.get(v) ?? [])
      : [],
  );
  const components = componentsOf(complete, fitting, partOf(progress, 0.1, 0.2)).map(
    (component, k) => {
      source.set(variables.length + k, component);
      return variables.length + k;
    },
  );
  const scored = { variables, components, source };
  const fitted = runParts(
    conditionals,
    { ...scored, ...fitting, drawn },
    { parts: drawn.length, cells: drawn.length * sample[0].length },
    partOf(progress, 0.2, 1),
  );
  return { ...scored, conditionals: new Map(drawn.map((v, part) => [v, fitted[part]])) };
}

function componentsOf(
  complete: readonly Encoded[],
  { parameters, key }: Fitting,
  progress: Progress,
): Encoded[] {
  if (complete.length <= parameters.wideFrom) return [];
  const columns = complete.map(({ scores }) => scores);
  const random = new RandomStream(deriveKey(key, 'components'));
  return componentsAboveNoise(columns, parameters.mostComponents, random, progress).map(
    asComponent,
  );
}

export function asComponent(scores: Float64Array): Encoded {
  return {
    scores,
    segments: new Int32Array(0),
    bins: new Uint8Array(scores.length),
    binCount: 1,
    ordered: true,
  };
}
