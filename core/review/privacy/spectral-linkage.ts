import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { embed } from '../../distance/embedding.ts';
import { spreadScale } from '../../distance/scales.ts';
import { MODES, type Mode } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import { worst, type Check, type Outcome } from '../check.ts';
import type { Provenance } from '../evidence/evidence.ts';
import type { Verdict } from '../finding.ts';
import { excessChart } from '../interval-chart.ts';
import { numericPairs, type Pair } from '../measures/columns.ts';
import { lowerBoundOf } from '../measures/excess.ts';
import { foldedScores, type Encoding } from '../measures/folded-scores.ts';
import { measureNearCopies, SEARCHED_ROWS, type NearCopies } from '../measures/near-copies.ts';
import { sampleRegions } from '../measures/regions.ts';
import { morePrivate, USE_O } from '../remedies.ts';
import type { Skipped } from '../skipped.ts';
import { judge, LIMITS } from '../thresholds.ts';

const ENCODINGS: Record<Mode, Encoding> = {
  paper: 'unscaled',
  moments: 'standardised',
  realistic: 'normal scores',
  private: 'normal scores',
};
/** Against O and P the attack is only a control, which is not worth a long wait. */
const MOST_CELLS_AS_CONTROL = 150_000;
const MOST_CELLS_RANKED = 2_000_000;
const TRACE_OF_J =
  'Variant J still keeps a trace of every row, which an attacker who knows the settings in full could use better.';

export const spectralLinkage: Check = {
  id: 'spectral-linkage',
  readsSource: true,
  title: 'Spectral linkage',
  question: 'Could someone who holds the real values trace released rows back to them?',
  trouble: 'its rows could be traced back to real ones',
  method:
    'Variant J changes only the signs of each row’s component scores. The attacker decomposes the source, takes absolute scores on up to ten leading components for both tables, and links a released row where one source row is much nearer than the next, as under Closeness. The columns are encoded as the mode encodes them; for another tool’s release, in each of the three ways (past two million cells, not by ranks). The attack does not rebuild groups, so against J it is a lower bound.',

  run(evidence, random, progress) {
    const { original, release, provenance } = evidence;
    const isJ = provenance?.recipe.variant === 'J';
    const cells = original.rowCount * original.columns.length;
    if (provenance && !isJ && cells > MOST_CELLS_AS_CONTROL) {
      return {
        skipped: `This attack works only on variant J, and variant ${provenance.recipe.variant} made this release.`,
        isNeedless: true,
      };
    }
    if (original.rowCount < 3)
      return unable(provenance, 'The source has too few rows for this attack.');
    if (!isJ && numericPairs(evidence).length === 0) {
      return {
        skipped: 'This attack needs a column of numbers or dates that varies.',
        isNeedless: true,
      };
    }
    const modes = provenance
      ? [provenance.recipe.mode]
      : MODES.filter((mode) => mode !== 'realistic' || cells <= MOST_CELLS_RANKED);
    const results = modes.flatMap((mode, step) =>
      link(
        evidence,
        ENCODINGS[mode],
        random,
        partOf(progress, step / modes.length, (step + 1) / modes.length),
      ),
    );
    if (results.length === 0)
      return unable(provenance, 'No column varies in a way that this attack can use.');

    const [{ seen, chance, excess, queries }] = ranked(results, lowerBoundOf);
    const measured = judge(excess, LIMITS.linkage);
    const result = `The attack ties ${percent(seen.value)} of released rows to one source row; fresh rows would score ${percent(chance.value)}.`;
    return {
      status: worst([measured, floorFor(provenance)]),
      summary: result + lessonOf(measured, isJ),
      figures: [
        {
          label: 'Released rows traced to one source row, beyond chance',
          unit: 'share',
          ...excess,
          reference: 0,
        },
      ],
      charts: [excessChart('Rows traced to one source row', excess, LIMITS.linkage)],
      remedy: morePrivate(provenance),
      ...(queries < release.rowCount && {
        sampled: `All rows were decomposed, and ${count(queries)} released rows were attacked.`,
      }),
      loss: excess.value,
    };
  },
};

function lessonOf(measured: Verdict, isJ: boolean): string {
  if (measured !== 'pass')
    return ' Whoever holds the real values can confirm who was in the source.';
  return isJ ? ` ${TRACE_OF_J}` : '';
}

/** The attack under one encoding: on all leading components, and on as many as there are numbers. */
function link(
  pair: Pair,
  encoding: Encoding,
  random: RandomStream,
  progress: Progress,
): NearCopies[] {
  const folded = foldedScores(pair, encoding, partOf(progress, 0, 0.7));
  const rank = folded[0].columns.length;
  // The components past the numeric columns' are mostly labels, which decoding has blurred.
  const widths = [...new Set([rank, Math.min(rank, numericPairs(pair).length)])];
  return widths
    .filter((width) => width > 0)
    .map((width, done) => {
      const search = partOf(progress, 0.7 + done * 0.15, 0.85 + done * 0.15);
      const leading = folded.map((table) => ({ ...table, columns: table.columns.slice(0, width) }));
      const sampled = sampleRegions(leading, SEARCHED_ROWS, random, () => search(0));
      return measureNearCopies(embed(sampled, 1, spreadScale), random, search);
    });
}

/** The best status that the settings allow, whatever the attack finds. */
function floorFor(provenance: Provenance | undefined): Verdict {
  if (provenance?.recipe.variant !== 'J') return 'pass';
  // In paper mode a person's values give the released row exactly, up to the signs.
  return provenance.recipe.mode === 'paper' ? 'stop' : 'caution';
}

/** Skipping would take the caution that J always gets with it. */
function unable(provenance: Provenance | undefined, reason: string): Outcome | Skipped {
  const status = floorFor(provenance);
  if (status === 'pass') return { skipped: reason };
  return { status, summary: `${reason} ${TRACE_OF_J}`, figures: [], charts: [], remedy: USE_O };
}
