import type { Key } from '../../base/key.ts';
import type { Variant } from '../../recipe/recipe.ts';
import { Covariances } from '../../stats/covariances.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows, takeCodes, takeValues } from '../../table/take.ts';
import { countUnits } from '../../table/units.ts';
import type { Task } from '../../threads/task.ts';
import { growClassificationTree, scarceRows } from '../../trees/classification.ts';
import { leavesOf, type Tree } from '../../trees/tree.ts';
import type { Conditional, Relation } from '../model/model.ts';
import { classesOfSegments, tailScoresOf } from '../model/scale.ts';
import { findStructuralZeros } from '../model/structural-zeros.ts';
import { sumOfTerms, type Predictors } from '../model/terms.ts';
import type { Encoded, Variable } from '../model/variable.ts';
import { settingFor, type Setting } from '../noise.ts';
import { evidenceAt, VERY_LONG_TABLE } from './evidence.ts';
import { filterQuestions } from './filter-questions.ts';
import { fillLeaves, treeTargets } from './leaves.ts';
import { fitRelation, fitTailSlopes, tailPowerOf } from './relations.ts';
import { rowTaker, type RowTaker } from './row-taker.ts';

export interface Fitting extends Pick<Setting, 'parameters' | 'units'> {
  /** See `evidenceAt`. */
  readonly threshold: number;
  readonly variant: Variant;
  readonly key: Key;
}

/** The sample's scores. Components take the positions past the last variable. */
interface Scored extends Fitting {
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

function fitConditional(v: number, input: Scored, workspace: Workspace): Conditional {
  const { variables, components, sample, parameters, threshold, units } = input;
  const variable = variables[v];
  const own = sample.get(v) as Encoded;
  const filters = filterQuestions(v, variables, sample);
  const earlier = [...sample.keys()]
    .filter((other) => other < v && variables[other].field !== variable.field)
    .filter(
      (other, i, all) =>
        variables[other].isGiven || filters.includes(other) || all.length - i <= parameters.window,
    );
  // A value's bins tell its blanks too.
  const features = earlier.filter(
    (other, i) => variables[earlier[i + 1]]?.field !== variables[other].field,
  );

  const rows = keepRows(allRows(own.segments.length), (row) => own.segments[row] >= 0);
  const isComplete = rows.length === own.segments.length;
  const inAllRows = new Map(
    [...components, ...earlier].map((other) => [other, sample.get(other) as Encoded]),
  );
  const predictors = workspace.filled(inAllRows, rows);
  const scores = isComplete ? own.scores : takeValues(own.scores, rows);
  const segments = takeCodes(own.segments, rows);
  const covariances = isComplete ? workspace.ofAllRows : covariancesOf(predictors);
  const evidence = evidenceAt(threshold, own.segments.length, parameters);
  const regression = { predictors, covariances, evidence, parameters };
  const overall = fitRelation(scores, regression);
  const hasTails =
    !units && variable.margin.kind !== 'nominal' && variable.margin.shares.length > 3;

  const known = features.map((other) => predictors.get(other) as Encoded);
  const classOf = classesOfSegments(variable.margin);
  const classes = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) classes[row] = classOf[segments[row]];
  const owners = units && takeCodes(units, rows);
  const setting = settingFor({ parameters, units: owners }, input.key, 'leaves', v);
  const isAmount = variable.margin.kind === 'smooth';
  const tree = growClassificationTree(
    known,
    treeTargets(classes, overall.residuals, overall.relation.noise),
    allRows(rows.length),
    {
      leafRows: isAmount ? parameters.groupSize : parameters.labelLeafRows,
      penalty: parameters.splitPenalty,
      isScarce: scarceRows([
        ...known
          .filter((_, at) => variables[features[at]].margin.kind !== 'smooth')
          .map(({ bins }) => bins),
        classes,
      ]),
      ...(owners && {
        isEnough: (side) =>
          countUnits(side, owners, parameters.leafPeople) >= parameters.leafPeople,
      }),
    },
  );
  const withinLeaves = (): Relation => {
    const mixed = mixedLeaves(tree, segments);
    const inMixed = workspace.mixed(predictors, mixed.rows);
    return fitRelation(takeValues(scores, mixed.rows), {
      predictors: inMixed,
      covariances: covariancesOf(inMixed, mixed.leaves),
      evidence,
      parameters,
    }).relation;
  };
  const relation = isAmount || 'leaf' in tree ? overall.relation : withinLeaves();
  const expected = sumOfTerms(relation.terms, predictors, rows.length);
  const tailPower = isAmount && owners ? tailPowerOf(overall.residuals) : 1;
  return {
    relation,
    tailPower,
    slopes: overall.relation.terms,
    tailSlopes: hasTails
      ? fitTailSlopes(
          takeValues(tailScoresOf(variable.margin), segments),
          overall.relation,
          regression,
        )
      : [],
    features,
    tree: fillLeaves(
      tree,
      variable,
      { segments, scores, expected, noise: relation.noise, tailPower },
      setting,
    ),
    zeros: classOf.some(Boolean) ? findStructuralZeros(known, classes, setting) : [],
  };
}

function covariancesOf(predictors: Predictors, classes?: Int32Array): Covariances {
  const covariances = new Covariances(classes);
  const columns = Array.from(predictors.values(), ({ scores }) => scores);
  if (columns[0]?.length > VERY_LONG_TABLE) covariances.prepare(columns);
  return covariances;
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
