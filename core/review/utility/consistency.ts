import { sampleTable } from '../../distance/sample.ts';
import { ranked } from '../../stats/lists.ts';
import { percent } from '../../wording/numbers.ts';
import { count, counted, listed, quoted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import type { Provenance } from '../evidence/evidence.ts';
import type { Remedy } from '../finding.ts';
import { determinedColumns, type Determined } from '../measures/determined/determined.ts';
import { excessOf } from '../measures/excess.ts';
import { REALISTIC } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { samplingNote } from '../wording.ts';

const SAMPLE_ROWS = 1500;
const FEWEST_ROWS = 50;
const MOST_DESCRIBED = 3;

export const consistency: Check = {
  id: 'consistency',
  title: 'Consistency',
  question: 'Does a column that follows from others in the source still follow from them?',
  trouble: 'some rows contradict themselves',
  method:
    'Each column, and whether it is filled, is predicted from the source’s other rows: by a weighted sum of any columns, or from the nearest rows in up to four. It is determined where labels are right in 97% of rows, or 80% of amounts are met to their rounding, or from the nearest rows to about 1% of their spread. The released rows that the same prediction clearly misses are set against the source’s.',

  run({ people, release, provenance, blur }, random, progress) {
    if (Math.min(people.rowCount, release.rowCount) < FEWEST_ROWS) {
      return { skipped: `It takes ${FEWEST_ROWS} rows to tell that a column follows from others.` };
    }
    const [original, released] = [people, release].map((table) =>
      sampleTable(table, SAMPLE_ROWS, random),
    );
    const measured = determinedColumns({ original, release: released }, progress).map((each) => ({
      ...each,
      excess: excessOf(each.broken.release, each.broken.source).excess,
    }));
    const bySize = ranked(measured, ({ excess }) => excess.interval[0]);
    const broken = bySize.filter(({ excess }) => judge(excess, LIMITS.brokenRelation) !== 'pass');
    const shown = broken.map((each) => ({
      ...each,
      share: Math.min(1, blur.error(each.broken.release.value)),
    }));
    return {
      status: broken.length > 0 ? 'caution' : 'pass',
      summary: broken.length > 0 ? troubleOf(shown) : allIsWell(measured.length),
      figures: [
        ...shown.slice(0, MOST_DESCRIBED).map(({ column, share }) => ({
          label: `Released rows in which ${quoted(column)} does not fit`,
          unit: 'share' as const,
          value: share,
        })),
        { label: 'Columns that follow from others', unit: 'count', value: measured.length },
      ],
      charts: [],
      ...(broken.length > 0 && { remedy: remedyFor(broken[0], provenance) }),
      ...samplingNote(
        people.rowCount > SAMPLE_ROWS &&
          `Measured on at most ${count(SAMPLE_ROWS)} random rows of each table.`,
      ),
      loss: Math.max(0, bySize.at(0)?.excess.interval[0] ?? 0),
    };
  },
};

function allIsWell(determined: number): string {
  return determined === 0
    ? 'No column of the source was found to follow from others.'
    : `${counted(determined, 'column follows', 'columns follow')} from others, in the release as in the source.`;
}

function troubleOf(broken: readonly (Determined & { share: number })[]): string {
  const sentences = broken.slice(0, MOST_DESCRIBED).map(({ column, isPresence, inputs, share }) => {
    const what = isPresence ? `whether ${quoted(column)} is filled` : quoted(column);
    return `In the source, ${what} follows from ${listed(inputs.map(quoted))}. In ${percent(share)} of released rows it does not.`;
  });
  const others = broken.slice(MOST_DESCRIBED).map(({ column }) => quoted(column));
  return [
    ...sentences,
    ...(others.length > 0 ? [`The same goes for ${listed(others, Infinity)}.`] : []),
  ].join(' ');
}

function remedyFor({ column: part }: Determined, provenance: Provenance | undefined): Remedy {
  const column = provenance?.sourceNames.get(part) ?? part;
  const name = quoted(column);
  if (provenance && provenance.recipe.mode !== 'realistic') {
    return {
      text: `Use realistic mode, which keeps rules and formulas, or leave ${name} out.`,
      action: REALISTIC,
    };
  }
  return {
    text: `Give the formula for ${name}, and it will hold in every released row. Or leave the column out, for the analyst to work out again.`,
    action: { label: `Leave ${name} out`, change: { roles: [{ column, role: 'drop' }] } },
    goTo: { label: 'Give the formula…', place: 'Rules', column },
  };
}
