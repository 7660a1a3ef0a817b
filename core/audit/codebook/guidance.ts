import { POOLED_LABEL, type Recipe } from '../../recipe/recipe.ts';
import { conditionColumns } from '../../wording/left-out.ts';
import { percent } from '../../wording/numbers.ts';
import { listed, quoted } from '../../wording/text.ts';
import type { ColumnEntry, TableEntry } from './columns.ts';
import type { CodebookSubject } from './subject.ts';

export interface Guidance {
  readonly heading: string;
  readonly points: readonly string[];
}

const MOST_NAMES = 40;

const ACCEPTED_RISK: Guidance = {
  heading: 'Read the report first',
  points: [
    'The sender accepted a risk in releasing this. Despite what follows, it may give real people away.',
  ],
};

const names = (all: readonly string[]): string => listed(all.map(quoted), MOST_NAMES);

function aboutRows({ recipe, tables }: CodebookSubject, columns: readonly ColumnEntry[]): string[] {
  const named = (role: ColumnEntry['role']): string[] => [
    ...new Set(columns.filter((column) => column.role === role).map(({ name }) => name)),
  ];
  const [units, weights] = [named('unit'), named('weight')];
  return [
    recipe.variant === 'O'
      ? 'The rows were drawn at random from the statistics of a real table. A row that resembles somebody is not their record.'
      : 'The rows were made by scrambling the patterns in a real table. Some may lie close to a real one, and none can be relied on for any person.',
    'Do not look for anyone in them, or link them to other data. The report says how far the release was checked.',
    ...(recipe.where === undefined
      ? []
      : [
          `The release stands only for the rows that met a condition on ${names(conditionColumns(recipe.where))}.`,
        ]),
    ...(units.length > 0
      ? [
          `Rows with the same ${names(units)} belong together${tables.length > 1 ? ', across all the tables' : ''}.`,
        ]
      : []),
    ...(weights.length > 0 ? [`Weight your estimates by ${names(weights)}.`] : []),
  ];
}

function widening({ checks, recipe }: CodebookSubject): string {
  const measured = checks.find(
    ({ id, status }) => id === 'standard-errors' && status !== 'skipped',
  );
  if (measured && recipe.mode === 'realistic') return measured.summary;
  if (recipe.mode === 'moments') {
    return 'Means and covariances of complete numeric columns were kept, so their standard errors need no widening. For all else, the error that anonymizing adds was not measured.';
  }
  if (recipe.mode === 'paper') {
    return `Multiply the standard errors of ${recipe.variant === 'P' ? 'covariances' : 'means and covariances'} by 1.41. That holds for large tables of roughly normal numbers.`;
  }
  return 'The error that anonymizing adds was not measured, so printed standard errors are too small by an unknown factor.';
}

function lossIn({ name, role, values, blanks }: ColumnEntry, rowCount: number): string[] {
  if (blanks === rowCount) return [`${quoted(name)} is empty.`];
  if (role === 'cluster' && blanks > 0) return [`${quoted(name)} is blank for small clusters.`];
  const pooled = values.find(({ value, meaning }) => (meaning ?? value) === POOLED_LABEL);
  if (pooled) {
    return [
      `In ${quoted(name)}, ${percent(pooled.rows / rowCount)} of the rows are ${quoted(POOLED_LABEL)}, which takes in any rare labels.`,
    ];
  }
  return values.length === 1 && values[0].rows + blanks === rowCount
    ? [`${quoted(name)} has only one value.`]
    : [];
}

function losses(recipe: Recipe, tables: readonly TableEntry[]): string[] {
  const dropped = [recipe, ...(recipe.linked ?? [])]
    .flatMap(({ columns }) => columns)
    .flatMap(({ name, role }) => (role === 'drop' ? name : []));
  const coarsened = tables
    .flatMap(({ columns }) => columns)
    .flatMap(({ name, coarsening }) => (coarsening ? `${quoted(name)} (${coarsening})` : []));
  return [
    recipe.mode === 'paper' || recipe.mode === 'moments'
      ? 'Rare labels were pooled, and numbers may lie outside their real range. Do not study extremes or small subgroups.'
      : 'The highest and lowest values, rare labels and whatever else few people have were made ordinary. Do not study extremes or small subgroups. Counts and totals carry noise.',
    'Weak relations, interactions and curves may be lost, so a relation that is absent here may still be real.',
    ...(dropped.length > 0 ? [`Not released: ${names(dropped)}.`] : []),
    ...(coarsened.length > 0 ? [`Coarsened: ${listed(coarsened, MOST_NAMES)}.`] : []),
    ...tables.flatMap(({ columns, rowCount }) =>
      columns.flatMap((column) => lossIn(column, rowCount)),
    ),
  ];
}

/** "How to use this release". What was lost is told as far as the release and its settings show it. */
export function guidanceOf(subject: CodebookSubject, tables: readonly TableEntry[]): Guidance[] {
  const columns = tables.flatMap((table) => table.columns);
  return [
    ...(subject.hasAcceptedRisk ? [ACCEPTED_RISK] : []),
    { heading: 'Its rows are no real people', points: aboutRows(subject, columns) },
    {
      heading: 'Widen your standard errors',
      points: [
        widening(subject),
        'Ask the sender to confirm important findings on the real table.',
      ],
    },
    { heading: 'What was lost', points: losses(subject.recipe, tables) },
  ];
}
