import { writeRelease } from '../../core/formats/write-release.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { seeded } from './random.ts';

/** Writes a labelled survey of invented people, in the format that the path's ending names. */
export async function writeSurvey(path) {
  const random = seeded('survey');
  const each = (cell) => Array.from({ length: 900 }, (_, row) => cell(row));
  const age = each(() => 18 + random.below(70));
  const codes = [
    { code: 1, label: 'Single' },
    { code: 2, label: 'Married' },
    { code: 9, label: 'Refused', isMissing: true },
  ];
  const marital = textColumn(
    'marital',
    each((row) =>
      random.uniform() < 0.1 ? 'Refused' : codes[+(random.below(90) < age[row])].label,
    ),
  );
  const table = tableOf([
    { ...numberColumn('age', age), description: 'Age in years' },
    {
      ...marital,
      description: 'Marital status',
      declared: {
        codes: codes.map((entry) => ({ ...entry, valueLabel: entry.label })),
        highestCode: 2,
        missing: { values: [9] },
      },
    },
    {
      ...numberColumn(
        'hours',
        each(() => Math.fround(Math.round(350 + 60 * random.normal()) / 10)),
      ),
      description: 'Hours worked',
      declared: { stata: { type: 'float', format: '%9.1f' } },
    },
  ]);
  await writeRelease(path, table, { info: { reading: {} }, sourcePath: '' });
}
