import { MIN_SHARED } from '../../recipe/recipe.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import { quantile } from '../../stats/sorted.ts';
import { extremesOf } from '../../table/extremes.ts';
import { countFilled, rowsWhere, spreadRows } from '../../table/rows.ts';
import { DAY_MS, type Column } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { rowsOfFew } from '../../table/units.ts';
import { listed, quoted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { isNumeric, numbersOrCodesOf } from '../measures/columns.ts';
import { morePrivate, REALISTIC } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

/** Less than this much more spread than the others have, an extreme value does not stand out. */
const WIDER = 1.1;
/** Beyond so many times the fifth most extreme value's distance from the median, a value is extreme. */
const EXTREME_REACH = 3;
/** Another tool may draw long tails of its own, as fresh rows do. */
const OTHERS_REACH = 10;

const TRAITS = {
  blank: 'a blank',
  filled: 'a value at all',
  time: 'a time of day',
  extreme: 'an extreme value',
};

type Trait = keyof typeof TRAITS;

export const exceptions: Check = {
  id: 'exceptions',
  readsSource: true,
  title: 'Exceptions',
  question: 'Does the release show something that only a few people in the source have?',
  trouble: 'it shows that an unusual person is in the source',
  method: `Each column is searched for what fewer than ${MIN_SHARED} people have: a blank or withheld label, any value at all, a time of day among dates, or a value ${EXTREME_REACH} times as far from the median as the ${MIN_SHARED}th most extreme person’s (${OTHERS_REACH} times for another tool’s release). The first three show if the release has any such cell. An extreme value shows if it widens the column’s standard deviation by a tenth, and the release’s is as wide.`,

  run({ original, release, provenance }, _, progress) {
    const shown = original.columns.flatMap((before, j) => {
      progress(j / original.columns.length);
      const found = traitsShown(
        before,
        release.columns[j],
        original.units,
        provenance ? EXTREME_REACH : OTHERS_REACH,
      );
      return found.map((each) => ({ ...each, name: before.name }));
    });
    const rows = [...new Set(shown.flatMap((each) => each.rows))].sort((a, b) => a - b);
    const examples = shown.map(({ trait, name }) => `${TRAITS[trait]} in ${quoted(name)}`);
    return {
      status: judge(shown.length, LIMITS.exceptions),
      summary:
        shown.length === 0
          ? 'No blank, time of day or extreme value that only a few people have shows in the release.'
          : `The release shows what only a few people have: ${listed(examples)}. Someone who knows such a person can tell that they are in the source.`,
      figures: [
        { label: 'Exceptions that show', unit: 'count', value: shown.length, reference: 0 },
      ],
      charts: [],
      remedy:
        provenance && provenance.recipe.mode !== 'realistic'
          ? {
              text: 'Use realistic mode, which makes such cells ordinary first. This mode keeps counts and moments exactly, and so cannot. Or correct those cells in the source.',
              action: REALISTIC,
            }
          : morePrivate(provenance),
      ...(rows.length > 0 && { confidential: { rows } }),
    };
  },
};

function traitsShown(
  before: Column,
  after: Column,
  units: Int32Array | undefined,
  reach: number,
): { trait: Trait; rows: number[] }[] {
  const [real, released] = [before, after].map(numbersOrCodesOf);
  const tests: [Trait, (value: number) => boolean][] = [];
  if (countFilled(real) < real.length)
    tests.push(['blank', Number.isNaN], ['filled', (value) => !Number.isNaN(value)]);
  if (before.type === 'date') tests.push(['time', (value) => Math.abs(value % DAY_MS) > 0]);
  const shown = tests.flatMap(([trait, has]) => {
    const rows = rowsOfFew(real, has, units, MIN_SHARED);
    return rows.length > 0 && released.some(has) ? [{ trait, rows }] : [];
  });
  const rows = isNumeric(before) ? extremesShown(real, released, units, reach) : [];
  return rows.length > 0 ? [...shown, { trait: 'extreme', rows }] : shown;
}

function extremesShown(
  real: Float64Array,
  released: Float64Array,
  units: Int32Array | undefined,
  reach: number,
): number[] {
  const probe = spreadRows(real.length, 1001, (row) => !Number.isNaN(real[row]));
  const median = quantile(takeValues(real, probe).sort(), 0.5);
  const distances = new Float64Array(real.length);
  for (let row = 0; row < real.length; row++) distances[row] = Math.abs(real[row] - median);
  const farthest = extremesOf(distances, 1, MIN_SHARED, units);
  const fence = reach * farthest[MIN_SHARED - 1];
  if (!(farthest[0] > fence)) return [];
  const rows = rowsWhere(distances, (distance) => distance > fence);
  const others = real.slice();
  for (const row of rows) others[row] = NaN;
  const [all, without, seen] = [real, others, released].map(
    (values) => meanAndSpread(values).spread,
  );
  return all > WIDER * without && seen > (all + without) / 2 ? rows : [];
}
