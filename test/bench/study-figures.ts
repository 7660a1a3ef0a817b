// Runs the paper's whole grid and draws its figures. With --redraw, draws from the kept results.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { DISTRIBUTIONS } from '../../core/study/distributions.ts';
import { runStudy } from '../../core/study/run-study.ts';
import { figuresOf, GRID } from './study-figures/figures.ts';
import { parseResults, resultsText } from './study-figures/results.ts';

const DATASETS = 10_000;
/** The paper plots its privacy measures for one distribution, and only describes the others. */
const SIDE_PRIVACY_DATASETS = 1000;

const folder = new URL('../../docs/study/', import.meta.url);
const results = new URL('results.csv', folder);
const { values: options } = parseArgs({ options: { redraw: { type: 'boolean' } } });

function runGrid(distribution) {
  console.error(`Simulating ${distribution}`);
  const privacyDatasets = distribution === 'normal-distinct' ? DATASETS : SIDE_PRIVACY_DATASETS;
  return runStudy({ ...GRID, distribution, datasets: DATASETS, privacyDatasets });
}

if (!options.redraw) writeFileSync(results, resultsText(DISTRIBUTIONS.flatMap(runGrid)));
for (const [name, svg] of figuresOf(parseResults(readFileSync(results, 'utf8')))) {
  writeFileSync(new URL(`${name}.svg`, folder), `${svg}\n`);
}
