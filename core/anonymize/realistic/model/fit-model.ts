import { partOf, type Progress } from '../../../base/progress.ts';
import { componentsAboveNoise } from '../../../spectral/leading-components.ts';
import { Covariances } from '../../../stats/forward-selection.ts';
import { sumOf } from '../../../stats/moments.ts';
import { keepRows } from '../../../table/rows.ts';
import { allRows, takeCodes, takeValues } from '../../../table/take.ts';
import { countUnits } from '../../../table/units.ts';
import { growClassificationTree } from '../../../trees/classification.ts';
import { leavesOf, type Tree } from '../../../trees/tree.ts';
import type { Setting } from '../../parameters.ts';
import { encode, isRandom, type Encoded, type Variable } from '../variables.ts';
import { classesOfSegments, fillLeaves, treeTargets, type Leaf } from './leaves.ts';
import { fitRelation, tailPowerOf, type Relation } from './relations.ts';
import { findStructuralZeros, type StructuralZero } from './structural-zeros.ts';
import { sumOfTerms, type Predictors, type Weighted } from './terms.ts';

/** How one variable follows from those before it. */
export interface Conditional {
  /** What the spectral step carries, with the bends beside it. */
  readonly relation: Relation;
  /** See `tailPowerOf`. It is 1 but for the amounts in a person's later rows. */
  readonly tailPower: number;
  /** Its slopes over all rows, which calibration restores. */
  readonly slopes: readonly Weighted[];
  /** The variables that the tree and the zeros know by their place in this list. */
  readonly features: readonly number[];
  readonly tree: Tree<Leaf>;
  readonly zeros: readonly StructuralZero[];
}

/** All maps are by a variable's position. Components take the positions past the last variable. */
export interface Model {
  readonly variables: readonly Variable[];
  readonly components: readonly number[];
  readonly conditionals: ReadonlyMap<number, Conditional>;
  readonly source: Predictors;
}

export interface Fitting extends Setting {
  /** The squared t statistic from which a linear relation is kept. */
  readonly threshold: number;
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
  const model = { variables, components, source, conditionals: new Map<number, Conditional>() };
  const covariances = new Covariances();
  drawn.forEach((v, done) => {
    progress(0.2 + (0.8 * done) / drawn.length);
    model.conditionals.set(v, fitConditional(v, model, covariances, fitting));
  });
  return model;
}

function componentsOf(
  complete: readonly Encoded[],
  { parameters, random }: Setting,
  progress: Progress,
): Encoded[] {
  if (complete.length <= parameters.wideFrom) return [];
  const columns = complete.map(({ scores }) => scores);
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

function fitConditional(
  v: number,
  { variables, components, source }: Model,
  shared: Covariances,
  fitting: Fitting,
): Conditional {
  const { parameters, threshold } = fitting;
  const variable = variables[v];
  const own = source.get(v) as Encoded;
  const earlier = [...source.keys()]
    .filter((other) => other < v && variables[other].field !== variable.field)
    .filter((other, i, all) => variables[other].isGiven || all.length - i <= parameters.window);
  // A value's bins tell its blanks too.
  const features = earlier.filter(
    (other, i) => variables[earlier[i + 1]]?.field !== variables[other].field,
  );

  const rows = keepRows(allRows(own.segments.length), (row) => own.segments[row] >= 0);
  const isComplete = rows.length === own.segments.length;
  const applying = (encoded: Encoded): Encoded =>
    isComplete ? encoded : takeEncoded(encoded, rows);
  const predictors = new Map(
    [...components, ...earlier].map((other) => [other, applying(source.get(other) as Encoded)]),
  );
  const [{ scores }, segments] = [applying(own), takeCodes(own.segments, rows)];
  const regression = {
    predictors,
    covariances: isComplete ? shared : new Covariances(),
    threshold,
    parameters,
  };
  const overall = fitRelation(scores, regression);

  const known = features.map((other) => predictors.get(other) as Encoded);
  const classOf = classesOfSegments(variable.margin);
  const classes = new Uint8Array(rows.length).map((_, row) => classOf[segments[row]]);
  const owners = fitting.units && takeCodes(fitting.units, rows);
  const isAmount = variable.margin.kind === 'smooth';
  const tree = growClassificationTree(
    known,
    treeTargets(classes, overall.residuals, overall.relation.noise),
    allRows(rows.length),
    {
      leafRows: isAmount ? parameters.groupSize : parameters.labelLeafRows,
      penalty: parameters.splitPenalty,
      ...(owners && {
        isEnough: (side) =>
          countUnits(side, owners, parameters.leafPeople) >= parameters.leafPeople,
      }),
    },
  );
  // Who was asked a question says nothing of who, among those asked, left it blank.
  const mixed = leavesOf(tree).filter((leaf) =>
    leaf.some((row) => segments[row] !== segments[leaf[0]]),
  );
  const dilution = rows.length / sumOf(mixed.map(({ length }) => length));
  const { relation } =
    isAmount || 'leaf' in tree
      ? overall
      : fitRelation(scores, {
          ...regression,
          covariances: new Covariances(),
          threshold: threshold * dilution,
          within: mixed,
        });
  const expected = sumOfTerms(relation.terms, predictors, rows.length);
  const tailPower = isAmount && owners ? tailPowerOf(overall.residuals) : 1;
  return {
    relation,
    tailPower,
    slopes: overall.slopes,
    features,
    tree: fillLeaves(
      tree,
      variable,
      { segments, scores, expected, noise: relation.noise, tailPower },
      fitting,
    ),
    zeros: classOf.some(Boolean)
      ? findStructuralZeros(known, classes, parameters.impossibleFrom)
      : [],
  };
}

function takeEncoded(encoded: Encoded, rows: Int32Array): Encoded {
  const bins = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) bins[i] = encoded.bins[rows[i]];
  return { ...encoded, bins, scores: takeValues(encoded.scores, rows) };
}
