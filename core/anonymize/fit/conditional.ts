import type { Key } from '../../base/key.ts';
import type { Variant } from '../../recipe/recipe.ts';
import { Covariances } from '../../stats/covariances.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows, takeBins, takeCodes, takeValues } from '../../table/take.ts';
import { countUnits } from '../../table/units.ts';
import type { Task } from '../../threads/task.ts';
import { growClassificationTree, scarceRows } from '../../trees/classification.ts';
import { leavesOf, type Tree } from '../../trees/tree.ts';
import type { Conditional } from '../model/model.ts';
import { classesOfSegments, tailScoresOf } from '../model/scale.ts';
import { findStructuralZeros } from '../model/structural-zeros.ts';
import { sumOfTerms, type Predictors } from '../model/terms.ts';
import { segmentsOf, type Encoded, type Variable } from '../model/variable.ts';
import { settingFor, type Setting } from '../noise.ts';
import { evidenceAt, VERY_LONG_TABLE } from './evidence.ts';
import { filterQuestions } from './filter-questions.ts';
import { fillLeaves, treeTargets } from './leaves.ts';
import {
  fitRelation,
  fitTailSlopes,
  tailPowerOf,
  type FittedRelation,
  type Regression,
} from './relations.ts';
import { rowTaker, type RowTaker } from './row-taker.ts';

export interface Fitting extends Pick<Setting, 'parameters' | 'units'> {
  /** See `evidenceAt`. */
  readonly threshold: number;
  readonly variant: Variant;
  readonly key: Key;
}

/** The sample's scores. Components take the positions past the last variable. */
interface Scored extends Fitting {
  /** Each field's values. */
  readonly columns: readonly Float64Array[];
  readonly variables: readonly Variable[];
  readonly components: readonly number[];
  readonly sample: Predictors;
  readonly drawn: readonly number[];
}

/** Each `drawn` variable is a part, since its fit needs the sample alone. */
export const conditionals: Task<Scored, Conditional> = {
  name: 'conditionals',
  prepare(input) {
    const workspace = { ofAllRows: new Covariances(), filled: rowTaker(), mixed: rowTaker() };
    return (part) => fitConditional(input.drawn[part], input, workspace);
  },
};

interface Workspace {
  readonly ofAllRows: Covariances;
  readonly filled: RowTaker;
  readonly mixed: RowTaker;
}

/** The rows in which a variable applies, with all that it is fitted from. */
interface Observed {
  readonly segments: Int32Array;
  readonly scores: Float64Array;
  readonly units?: Int32Array;
  readonly regression: Regression;
}

function fitConditional(v: number, input: Scored, workspace: Workspace): Conditional {
  const { variables, parameters } = input;
  const variable = variables[v];
  const { margin } = variable;
  const earlier = earlierVariables(v, input);
  const observed = observedRows(v, earlier, input, workspace);
  const { segments, scores, units, regression } = observed;
  const overall = fitRelation(scores, regression);

  // A value's bins tell its blanks too.
  const features = earlier.filter(
    (other, i) => variables[earlier[i + 1]]?.field !== variables[other].field,
  );
  const known = features.map((other) => regression.predictors.get(other) as Encoded);
  const classOf = classesOfSegments(margin);
  const classes = takeBins(classOf, segments);
  const labels = known.filter((_, at) => variables[features[at]].margin.kind !== 'smooth');
  const isAmount = margin.kind === 'smooth';
  const { leafPeople } = parameters;
  const tree = growClassificationTree(
    known,
    treeTargets(classes, overall.residuals, overall.relation.noise),
    allRows(segments.length),
    {
      leafRows: isAmount ? parameters.groupSize : parameters.labelLeafRows,
      penalty: parameters.splitPenalty,
      isScarce: scarceRows([...labels.map(({ bins }) => bins), classes]),
      isEnough: units && ((side) => countUnits(side, units, leafPeople) >= leafPeople),
    },
  );

  const { relation, expected } =
    isAmount || 'leaf' in tree ? overall : fitWithinLeaves(tree, observed, workspace.mixed);
  const tailPower = isAmount && units ? tailPowerOf(overall.residuals) : 1;
  const hasTails = !units && margin.kind !== 'nominal' && margin.shares.length > 3;
  const leafRows = { segments, scores, expected, noise: relation.noise, tailPower };
  const setting = settingFor({ parameters, units }, input.key, 'leaves', v);
  return {
    relation,
    tailPower,
    slopes: overall.relation.terms,
    tailSlopes: hasTails
      ? fitTailSlopes(takeValues(tailScoresOf(margin), segments), overall.relation, regression)
      : [],
    features,
    tree: fillLeaves(tree, variable, leafRows, setting),
    zeros: classOf.some(Boolean) ? findStructuralZeros(known, classes, setting) : [],
  };
}

/** Those that may predict it: all that are given, its filter questions, and the last so many. */
function earlierVariables(v: number, { variables, sample, parameters }: Scored): number[] {
  const filters = filterQuestions(v, variables, sample);
  const before = [...sample.keys()].filter(
    (other) => other < v && variables[other].field !== variables[v].field,
  );
  return before.filter(
    (other, i) =>
      before.length - i <= parameters.window || variables[other].isGiven || filters.includes(other),
  );
}

function observedRows(
  v: number,
  earlier: readonly number[],
  { columns, variables, components, sample, parameters, threshold, units }: Scored,
  workspace: Workspace,
): Observed {
  const { scores } = sample.get(v) as Encoded;
  const segments = segmentsOf(variables[v], columns[variables[v].field]);
  const evidence = evidenceAt(threshold, segments.length, parameters);
  const inAllRows = new Map(
    [...components, ...earlier].map((other) => [other, sample.get(other) as Encoded]),
  );
  if (!segments.includes(-1)) {
    const covariances = workspace.ofAllRows;
    const regression = { predictors: inAllRows, covariances, evidence, parameters };
    return { segments, scores, units, regression };
  }
  const rows = keepRows(allRows(segments.length), (row) => segments[row] >= 0);
  const predictors = workspace.filled(inAllRows, rows);
  return {
    segments: takeCodes(segments, rows),
    scores: takeValues(scores, rows),
    units: units && takeCodes(units, rows),
    regression: { predictors, covariances: covariancesOf(predictors), evidence, parameters },
  };
}

function fitWithinLeaves(
  tree: Tree<Int32Array>,
  { segments, scores, regression }: Observed,
  takeRows: RowTaker,
): Pick<FittedRelation, 'relation' | 'expected'> {
  const { rows, leaves } = mixedLeaves(tree, segments);
  const predictors = takeRows(regression.predictors, rows);
  const within = { ...regression, predictors, covariances: covariancesOf(predictors, leaves) };
  const { relation } = fitRelation(takeValues(scores, rows), within);
  return { relation, expected: sumOfTerms(relation.terms, regression.predictors, scores.length) };
}

function covariancesOf(predictors: Predictors, classes?: Int32Array): Covariances {
  const columns = Array.from(predictors.values(), ({ scores }) => scores);
  return new Covariances(classes, columns[0]?.length > VERY_LONG_TABLE ? columns : []);
}

/**
 * The rows whose leaf has more than one label, each with its leaf. Labels are fitted within these:
 * who was asked a question says nothing of who, among those asked, left it blank.
 */
function mixedLeaves(
  tree: Tree<Int32Array>,
  segments: Int32Array,
): { rows: Int32Array; leaves: Int32Array } {
  const leafOf = new Int32Array(segments.length).fill(-1);
  leavesOf(tree)
    .filter((leaf) => leaf.some((row) => segments[row] !== segments[leaf[0]]))
    .forEach((leaf, number) => {
      for (let i = 0; i < leaf.length; i++) leafOf[leaf[i]] = number;
    });
  const rows = keepRows(allRows(leafOf.length), (row) => leafOf[row] >= 0);
  return { rows, leaves: takeCodes(leafOf, rows) };
}
