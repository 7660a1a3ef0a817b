import { MIN_GROUP_SIZE } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import { DAY_MS, type Column } from '../../table/table.ts';
import { count, counted, quoted } from '../../wording/text.ts';
import { countedUnits, unitWords } from '../../wording/units.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { fewerColumns } from '../fewer-columns.ts';
import type { Remedy, Verdict } from '../finding.ts';
import { isNumeric, numericPairs, varies } from '../measures/columns.ts';
import { MORE_PEOPLE, REALISTIC, TO_COLUMNS, USE_O } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames } from '../wording.ts';

/** About what the membership check needs to pass. */
const PEOPLE_PER_COLUMN = 45;
/** A few records entered twice are slips, and do not make a table one of several rows a person. */
const MOST_REPEATS = 0.05;

interface Weakness {
  readonly status: Verdict;
  readonly trouble: string;
  readonly text: string;
  readonly remedy: Remedy;
}

type Rule = (evidence: Evidence) => Weakness | undefined;

export const RULES: readonly Rule[] = [
  fewRows,
  manyColumns,
  onlyReordered,
  identifiers,
  smallGroups,
  unitsUnprotected,
  severalRows,
  unmatched,
];

/** "312 people or households", or "1,000 rows". */
export function sizeOf({ original, peopleCount, provenance }: Evidence): string {
  return original.units
    ? countedUnits(peopleCount, provenance?.recipe.units?.kind)
    : counted(peopleCount, 'row');
}

function fewRows(evidence: Evidence): Weakness {
  return {
    status: judge(evidence.peopleCount, LIMITS.rows),
    trouble: 'the table has too few people to hide them well',
    text: `With only ${sizeOf(evidence)}, each person shapes the release, and the other checks can miss real risk.`,
    remedy: MORE_PEOPLE,
  };
}

function manyColumns(evidence: Evidence): Weakness | undefined {
  const { original, peopleCount } = evidence;
  const columns = original.columns.filter(varies).length;
  // Dropping columns would not mend a table that is too short for any.
  if (judge(peopleCount, LIMITS.rows) === 'stop' && columns < peopleCount - 1) return undefined;
  // Centred rows span one dimension fewer than their number.
  const status = judge(columns / Math.max(1, peopleCount - 1), LIMITS.columnsPerRow);
  if (status === 'pass') return undefined;
  const effect =
    status === 'stop'
      ? 'enough to prove who was in the source'
      : 'so their correlations say much about each';
  return {
    status,
    trouble: 'the table has too many columns for its rows',
    text: `There ${columns === 1 ? 'is' : 'are'} ${counted(columns, 'column')} for ${sizeOf(evidence)}, ${effect}.`,
    remedy: fewerColumns(evidence, peopleCount / PEOPLE_PER_COLUMN),
  };
}

function onlyReordered({ sample, provenance }: Evidence): Weakness | undefined {
  if (provenance?.recipe.variant !== 'P' || provenance.recipe.mode === 'realistic')
    return undefined;
  const { columns, mode } = provenance.recipe;
  const kept = new Set(columns.filter(({ role }) => role === 'group').map(({ name }) => name));
  const mixed = sample.original.columns.filter(
    (column) => !kept.has(column.name) && varies(column),
  );
  const weakness = { trouble: 'it only reorders real values', remedy: USE_O };
  if (mixed.length === 1 && isNumeric(mixed[0])) {
    return {
      ...weakness,
      status: 'stop',
      text: 'With one column to mix, variant P only reorders the real values.',
    };
  }
  if (mode !== 'paper') return undefined;
  const variances = mixed.map((column) => ({ column, size: varianceOf(column) }));
  const [largest] = ranked(variances, ({ size }) => size);
  if (!largest || largest.size === 0 || !isNumeric(largest.column)) return undefined;
  return {
    ...weakness,
    status: judge(
      largest.size / variances.reduce((sum, { size }) => sum + size, 0),
      LIMITS.dominance,
    ),
    text: `${quoted(largest.column.name)} varies far more than the other columns, so variant P does little more than reorder its real values.`,
  };
}

/** In the units that paper mode works in. A category's indicators have a variance of one at most. */
function varianceOf(column: Column): number {
  if (!isNumeric(column)) return 1;
  return (meanAndSpread(column.values).spread / (column.type === 'date' ? DAY_MS : 1)) ** 2;
}

export function identifiers(evidence: Evidence): Weakness | undefined {
  const found = evidence.identifiers;
  if (found.length === 0) return undefined;
  const names = found.map(({ name }) => name);
  const roles = names.map((column) => ({ column, role: 'drop' as const }));
  const canDrop = evidence.provenance && names.length < evidence.original.columns.length;
  const [verb, them] = names.length === 1 ? ['seems', 'it'] : ['seem', 'them'];
  return {
    status: found.some(({ isReal }) => isReal) ? 'stop' : 'caution',
    trouble: 'it still has a column that seems to identify people',
    text: `${columnNames(names)} ${verb} to identify people, and the release still has ${them}${found.some(({ isReal }) => isReal) ? ', with the source’s own values' : ''}.`,
    remedy: {
      text: `Drop ${them}, or replace ${them} with a fresh id.`,
      action: canDrop ? { label: `Drop ${columnNames(names)}`, change: { roles } } : undefined,
      goTo: TO_COLUMNS,
    },
  };
}

function smallGroups(evidence: Evidence): Weakness | undefined {
  const { provenance } = evidence;
  // In realistic mode the groups share one model.
  if (!provenance || provenance.grouping.count === 1 || provenance.recipe.mode === 'realistic')
    return undefined;
  const { smallest } = provenance.grouping;
  const columns = numericPairs(evidence).length;
  if (smallest >= MIN_GROUP_SIZE && smallest > columns) return undefined;

  return {
    status: 'caution',
    trouble: 'a group is too small to mix well',
    text: `The smallest group has ${counted(smallest, 'row')}, too few to mix ${counted(columns, 'numeric column')} well.`,
    remedy: {
      text: 'Use realistic mode, group by fewer columns, or give them the role category.',
      action: REALISTIC,
      goTo: TO_COLUMNS,
    },
  };
}

function unitsUnprotected({ provenance, original }: Evidence): Weakness | undefined {
  if (!original.units || !provenance || provenance.recipe.mode === 'realistic') return undefined;
  return {
    status: 'stop',
    trouble: 'it takes one person’s rows for several people',
    text: `A ${unitWords(provenance.recipe.units?.kind).one} has several rows, and ${provenance.recipe.mode} mode treats each row as another person. Their own values then count as common ones, and come back.`,
    remedy: {
      text: 'Use realistic mode, which makes new people with rows of their own.',
      action: REALISTIC,
    },
  };
}

/** Signs of several rows a person that the checks could not count as such. */
export function severalRows({
  unitGuess: guess,
  original,
  people,
  provenance,
}: Evidence): Weakness | undefined {
  if (original.units) return undefined;

  const isAnswered = provenance?.recipe.units?.by.length === 0 && !guess?.isSure;
  const repeats = original.rowCount - people.rowCount;
  if (isAnswered || !(guess || repeats > original.rowCount * MOST_REPEATS)) return undefined;
  const sign = guess
    ? `Rows repeat in ${columnNames(guess.by)}`
    : `${count(repeats)} rows repeat another exactly`;
  return {
    status: 'caution',
    trouble: 'a person may have several rows',
    text: `${sign}, so a person or household may have several rows. That protects them less than these checks show.`,
    remedy: {
      text: provenance
        ? 'Say whether each row describes a different person.'
        : 'If so, name the column that says whose row it is, and review again.',
      ...(guess && {
        action: {
          label: 'Treat such rows as one person’s',
          change: { units: { by: [...guess.by] } },
        },
      }),
      goTo: { label: 'Answer in the Columns step', place: 'People' },
    },
  };
}

function unmatched({ unmatched: names = [] }: Evidence): Weakness | undefined {
  if (names.length === 0) return undefined;
  return {
    status: 'caution',
    trouble: 'some columns could not be compared with the original',
    text: `The original has nothing to match ${columnNames(names)}, which no check could therefore cover.`,
    remedy: {
      text: 'Give such columns the same name and coding in both files, or judge them by eye.',
    },
  };
}
