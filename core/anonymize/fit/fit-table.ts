import { deriveKey } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { componentsAboveNoise } from '../../spectral/leading-components.ts';
import { varimax } from '../../spectral/varimax.ts';
import { sharedColumns } from '../../threads/shared-memory.ts';
import type { Task, Workload } from '../../threads/task.ts';
import { runParts } from '../../threads/threads.ts';
import type { Field } from '../field.ts';
import type { TableModel } from '../model/model.ts';
import {
  asComponent,
  encode,
  isRandom,
  type Encoded,
  type Room,
  type Variable,
} from '../model/variable.ts';
import { conditionals, type Fitting } from './conditional.ts';
import { withOptimalScaling } from './optimal-scaling.ts';
import { inDrawingOrder, margins, type Origin } from './variables.ts';

/** Margins, then scores, then each variable's regression and tree. The rows are in random order. */
export function fitTable(
  fields: readonly Field[],
  origins: readonly Origin[],
  fitting: Fitting,
  progress: Progress,
): TableModel {
  const rowCount = fields[0].values.length;
  const workload = (parts: number): Workload => ({ parts, cells: parts * rowCount });
  const ofFields = runParts(
    margins,
    { fields, origins, ...fitting },
    workload(fields.length),
    partOf(progress, 0, 0.3),
  );
  const variables = withOptimalScaling(
    inDrawingOrder(ofFields),
    fields,
    fitting.parameters,
    partOf(progress, 0.3, 0.35),
  );

  const varying = [...variables.keys()].filter((v) => isRandom(variables[v]));
  const columns = fields.map(({ values }) => values);
  const [scores, bins] = [
    sharedColumns<Float64Array>(Float64Array, varying.length, rowCount),
    sharedColumns<Uint8Array>(Uint8Array, varying.length, rowCount),
  ];
  const encoded = runParts(
    encoding,
    varying.map((v, at) => ({
      variable: variables[v],
      values: columns[variables[v].field],
      room: { scores: scores[at], bins: bins[at] },
    })),
    workload(varying.length),
    partOf(progress, 0.35, 0.4),
  );
  const sample = new Map(varying.map((v, at) => [v, encoded[at]]));
  const drawn = varying.filter((v) => !variables[v].isGiven);
  const complete = encoded.filter(({ bins }, at) => {
    const { isGiven, part } = variables[varying[at]];
    return !isGiven && part === 'value' && !bins.includes(0);
  });
  const components = componentsOf(complete, fitting, partOf(progress, 0.4, 0.45)).map(
    (component, k) => {
      sample.set(variables.length + k, component);
      return variables.length + k;
    },
  );

  const scored = { columns, variables, components, sample, drawn, ...fitting };
  const fitted = runParts(conditionals, scored, workload(drawn.length), partOf(progress, 0.45, 1));
  return {
    variables,
    components,
    conditionals: new Map(drawn.map((v, part) => [v, fitted[part]])),
    ...(fitting.variant !== 'O' && {
      sampleScores: new Map(Array.from(sample, ([v, { scores }]) => [v, scores])),
    }),
  };
}

/** Each variable is a part. */
export const encoding: Task<
  readonly { variable: Variable; values: Float64Array; room: Room }[],
  Encoded
> = {
  name: 'encoding',
  prepare: (columns) => (part) =>
    encode(columns[part].variable, columns[part].values, columns[part].room),
};

function componentsOf(
  complete: readonly Encoded[],
  { parameters, key }: Fitting,
  progress: Progress,
): Encoded[] {
  if (complete.length <= parameters.wideFrom) return [];
  const columns = complete.map(({ scores }) => scores);
  const random = new RandomStream(deriveKey(key, 'components'));
  const components = componentsAboveNoise(columns, parameters.mostComponents, random, progress);
  // Loadings near zero are then left out of the model, and with them their noise, which is personal.
  return varimax(components, columns).map(asComponent);
}
