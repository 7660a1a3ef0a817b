import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { spreadRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import { listed } from '../../../wording/text.ts';
import { isMeasure, type Field } from '../../field.ts';
import { MOST_SLIPS, type Among, type ConstraintKind } from '../rule.ts';

/** No two of the fields hold the same value: ranks, or a first, second and third choice. */
export interface AllDifferent extends Among {
  readonly kind: 'allDifferent';
}

const MOST_VALUES = 40;
const SAMPLE_ROWS = 2000;
/** Chance must make two columns equal in so many rows, and so many times as often as the source does. */
const EXPECTED_ROWS = 15;

type Meaning = string | number | undefined;

/** Undefined for a blank, and for the pooled label, which stands for many. */
function meaningOf(field: Field, value: number): Meaning {
  if (isMeasure(field)) return Number.isNaN(value) ? undefined : value;
  return value === field.pooledLevel ? undefined : field.meanings[value];
}

export const allDifferent: ConstraintKind<AllDifferent> = {
  *find({ fields, progress }) {
    const rows = spreadRows(fields[0].values.length, SAMPLE_ROWS);
    const samples = fields.map((field, j) => {
      progress(j / fields.length);
      const few = new Set(takeValues(field.values, rows.subarray(0, 200))).size <= MOST_VALUES;
      return few ? Array.from(rows, (row) => meaningOf(field, field.values[row])) : [];
    });
    for (let start = 0, end = 1; start < fields.length; start = end++) {
      while (
        end < fields.length &&
        samples.slice(start, end).every((other) => neverEqual(other, samples[end]))
      )
        end++;
      if (end - start > 1)
        yield {
          kind: 'allDifferent',
          fields: Array.from({ length: end - start }, (_, i) => start + i),
        };
    }
  },

  /** The later of two equal cells takes the nearest value that the row has not used. */
  repair({ fields: positions }, fields, fixed) {
    const members = positions.map((position) => fields[position]);
    const meaningsIn = (row: number): Meaning[] =>
      members.map((field) => meaningOf(field, field.values[row]));
    const offers = members.map(({ values }) =>
      [...new Set(values)].filter((value) => !Number.isNaN(value)),
    );
    return {
      holds: (row) =>
        meaningsIn(row).every(
          (meaning, i, all) => meaning === undefined || all.indexOf(meaning) === i,
        ),
      mend(row) {
        members.forEach((field, i) => {
          const used = meaningsIn(row);
          if (
            used[i] === undefined ||
            fixed.has(positions[i]) ||
            used.lastIndexOf(used[i]) === used.indexOf(used[i])
          )
            return;
          const free = offers[i].filter((value) => !used.includes(meaningOf(field, value)));
          const [nearest] = ranked(free, (value) => -Math.abs(value - field.values[row]));
          if (nearest !== undefined) field.values[row] = nearest;
        });
      },
    };
  },

  describe: (_, names) => `${listed(names, Infinity)} never repeat a value in a row`,
};

function neverEqual(a: readonly Meaning[], b: readonly Meaning[]): boolean {
  const joint = [...a.keys()].filter((row) => a[row] !== undefined && b[row] !== undefined);
  const equal = joint.filter((row) => a[row] === b[row]).length;
  if (equal > MOST_SLIPS * joint.length) return false;
  // A total that always exceeds its part is no ranking.
  if (new Set(joint.map((row) => (a[row] as number) < (b[row] as number))).size < 2) return false;
  const counts = new Map<Meaning, number>();
  for (const row of joint) counts.set(a[row], (counts.get(a[row]) ?? 0) + 1);
  const expected = sumOf(joint.map((row) => counts.get(b[row]) ?? 0)) / joint.length;
  // Two yes-no columns that exclude each other are a matter for the trees.
  return counts.size > 2 && expected >= EXPECTED_ROWS * (1 + equal / 2);
}
