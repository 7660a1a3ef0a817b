import { anonymize } from '../../core/anonymize/anonymize.ts';
import { PARAMETERS } from '../../core/anonymize/parameters.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { alignTables } from '../../core/review/evidence/align.ts';
import { gatherEvidence } from '../../core/review/evidence/evidence.ts';
import { holdoutTrial } from '../../core/review/evidence/trial.ts';
import { membership } from '../../core/review/privacy/membership.ts';
import { associations } from '../../core/review/utility/associations.ts';
import { correlations } from '../../core/review/utility/correlations.ts';
import { tellApart } from '../../core/review/utility/tell-apart.ts';
import { takeRows } from '../../core/table/take.ts';
import { keyOf, seeded } from '../support/random.ts';
import { exactCounts, heapError, impossibleShare, INVENTED, offRhythm } from './stage-tables.ts';

// npm run bench:stages: leaves each stage of realistic mode out in turn, and prints what it earns.

const SPLITS = 4;
const MOST_ROWS = 2000;
const PUBLIC = {
  Census: 'tables/casc_census',
  Tarragona: 'tables/casc_tarragona',
  Pima: 'tables/pima_diabetes',
  NHANES: 'tables/nhanes_core',
  GSS: 'large/gss_1974_2002',
  ACS: 'large/acs_2019',
};

/** The settings that switch each stage off, and the measure that it is there for. */
const STAGES = {
  'Secret sample and count noise': [{ sampleShare: 1, countNoise: 0 }, 'exact'],
  'Threshold on relations': [{ noiseBudget: Infinity }, 'membership'],
  'Dependence in the spectral step': [{ mostTerms: 0, wideFrom: Infinity }, 'correlations'],
  Components: [{ wideFrom: Infinity }, 'correlations'],
  'Nonlinear terms': [{ nonlinearEvidence: Infinity }, 'realism'],
  Trees: [{ splitPenalty: Infinity }, 'realism'],
  'Optimal scaling': [{ scalingRounds: 0 }, 'tables'],
  'Values in the scores': [{ valueWeight: 0 }, 'correlations'],
  Calibration: [{ calibrationRounds: 0 }, 'correlations'],
  'Structural zeros': [{ impossibleFrom: Infinity }, 'impossible'],
  Spikes: [{ spikeEvidence: Infinity }, 'realism'],
  Heaping: [{ heapingEvidence: Infinity }, 'heaps'],
  Rhythm: [{ rhythmEvidence: Infinity }, 'rhythm'],
  'Further knots': [{ knotEvidence: Infinity }, 'realism'],
};
const SHOWN = ['realism', 'correlations', 'tables', 'membership'];

const exact = (value) => value;
const mean = (values) => {
  const known = values.filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
};

function figureOf(check, tables, label) {
  const aligned = alignTables(tables, () => {});
  const subject = { ...aligned, files: tables, trials: holdoutTrial(aligned, keyOf(1)) };
  const evidence = gatherEvidence(subject, {}, { key: keyOf(1), secret: keyOf(1) }, () => {});
  const blur = { statistic: exact, error: exact, count: exact };
  const { figures = [] } = check.run({ ...evidence, blur }, seeded('check'), () => {});
  return figures.find((figure) => label.test(figure.label))?.value;
}

function score(table, split, settings) {
  const order = seeded(split).permutation(table.rowCount);
  const size = Math.min(MOST_ROWS, table.rowCount >> 1);
  const [source, unseen] = [0, size].map((at) => takeRows(table, order.slice(at, at + size)));
  const recipe = { ...proposeRecipe(source).recipe, units: { by: [] } };
  const parameters = { ...PARAMETERS, ...settings };
  const release = anonymize(source, recipe, keyOf(split), undefined, parameters).table;
  return {
    realism: figureOf(tellApart, { original: unseen, release }, /AUC/),
    correlations: figureOf(correlations, { original: source, release }, /^Mean error/),
    tables: figureOf(associations, { original: source, release }, /^Average error/),
    membership: figureOf(membership, { original: source, release, holdout: unseen }, /AUC/),
    impossible: impossibleShare(table, release),
    heaps: heapError(source, release),
    rhythm: offRhythm(release),
    exact: exactCounts(source, release),
  };
}

const tables = { ...INVENTED };
for (const [name, path] of Object.entries(PUBLIC))
  tables[name] = (await readSource(`../shared/data/${path}.csv`)).table;

/** For each table, each measure's mean over the splits. */
function scoreAll(settings) {
  return Object.entries(tables).map(([name, table]) => {
    const splits = Array.from({ length: SPLITS }, (_, split) => score(table, split + 1, settings));
    const means = Object.keys(splits[0]).map((of) => [of, mean(splits.map((each) => each[of]))]);
    return { name, ...Object.fromEntries(means) };
  });
}

const line = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const averages = (scores) => SHOWN.map((of) => mean(scores.map((each) => each[of])).toFixed(3));

const shipped = scoreAll({});
line('Left out', ...SHOWN, 'Where it is missed most');
line('Nothing', ...averages(shipped), '');
const chosen = process.argv.slice(2);
for (const [stage, [settings, measure]] of Object.entries(STAGES)) {
  if (chosen.length > 0 && !chosen.includes(stage)) continue;
  const scores = scoreAll(settings);
  const rise = (at) => scores[at][measure] - shipped[at][measure] || 0;
  const worst = [...scores.keys()].reduce((a, b) => (rise(b) > rise(a) ? b : a));
  const [before, after] = [shipped, scores].map((each) => each[worst][measure].toFixed(3));
  line(stage, ...averages(scores), `${scores[worst].name}: ${measure} from ${before} to ${after}`);
}
