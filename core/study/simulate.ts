import { deriveKey } from '../base/key.ts';
import type { Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { indexColumns, paperMeasures } from '../distance/paper-measures.ts';
import { perturb } from '../spectral/anonymize-matrix.ts';
import { decompose } from '../spectral/decompose.ts';
import type { Line, Scenario, StudyCell } from './cell.ts';
import { populationOf } from './distributions.ts';
import { PrivacyTally } from './privacy-tally.ts';
import { UtilityTally } from './utility-tally.ts';

/** The study's data are simulated, so its key is no secret. */
const STUDY_KEY = '0'.repeat(64);

/** The original comes last, since tallying a line centres its columns. */
const LINES: readonly Line[] = [
  ...(['paper', 'moments'] as const).flatMap((mode) =>
    (['P', 'J', 'O'] as const).map((variant) => ({ variant, mode })),
  ),
  { variant: 'original', mode: 'original' },
];

/** One cell a line. All lines share their datasets, whose draws depend on the scenario alone. */
export function simulate(
  scenario: Scenario,
  { datasets, privacyDatasets }: { datasets: number; privacyDatasets: number },
  progress: Progress,
): StudyCell[] {
  const { distribution, n, p } = scenario;
  const random = new RandomStream(deriveKey(STUDY_KEY, distribution, n, p));
  const population = populationOf(distribution, p);
  const tallies = LINES.map((line) => ({
    line,
    utility: new UtilityTally(line, population),
    privacy: new PrivacyTally(),
  }));
  for (let dataset = 0; dataset < datasets; dataset++) {
    const original = population.draw(n, random);
    const releaseFor = releaser(original, random);
    const index = dataset < privacyDatasets ? indexColumns(original) : null;
    for (const { line, utility, privacy } of tallies) {
      progress(dataset / datasets);
      const columns = releaseFor(line);
      if (index && line.mode !== 'original') privacy.add(paperMeasures(index, columns));
      utility.add(columns);
    }
  }
  return tallies.map(({ line, utility, privacy }) => ({
    ...line,
    ...scenario,
    ...utility.result(),
    ...privacy.result(),
  }));
}

/** One decomposition a mode serves all three variants. */
function releaser(original: Float64Array[], random: RandomStream): (line: Line) => Float64Array[] {
  const decompositions = {
    paper: decompose(original, { standardise: false }),
    moments: decompose(original, { standardise: true }),
  };
  return ({ variant, mode }) =>
    mode === 'original'
      ? original
      : perturb(original, decompositions[mode], {
          variant,
          exactMoments: mode === 'moments',
          random,
        });
}
