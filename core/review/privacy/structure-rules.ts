import { MIN_GROUP_SIZE } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import { DAY_MS, type Column } from '../../table/table.ts';
import { count, counted, quoted } from '../../wording/text.ts';
import type { Evidence } from '../evidence/evidence.ts';
import type { Remedy, Verdict } from '../finding.ts';
import { isNumeric, numericPairs, varies } from '../measures/columns.ts';
import { identifiersLeftIn, repeatedPeople } from '../measures/identifiers.ts';
import { morePrivate, USE_O } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames } from '../wording.ts';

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
  severalRows,
  unmatched,
];

function fewRows({ people }: Evidence): Weakness {
  return {
    status: judge(people.rowCount, LIMITS.rows),
    trouble: 'the table has too few rows to hide people well',
    text: `With only ${counted(people.rowCount, 'row')}, each person shapes the release, and the other checks can miss real risk.`,
    remedy: { text: 'Add more rows, or publish only summary figures.' },
  };
}

function manyColumns({ original, people }: Evidence): Weakness | undefined {
  const columns = original.columns.filter(varies).length;
  // Dropping columns would not mend a table that is too short for any.
  if (judge(people.rowCount, LIMITS.rows) === 'stop' && columns < people.rowCount - 1)
    return undefined;
  // Centred rows span one dimension fewer than their number.
  const status = judge(columns / Math.max(1, people.rowCount - 1), LIMITS.columnsPerRow);
  const effect =
    status === 'stop'
      ? 'enough to prove who was in the source'
      : 'so their correlations say much about each row';
  const most = Math.ceil((people.rowCount - 1) * LIMITS.columnsPerRow.caution) - 1;
  return {
    status,
    trouble: 'the table has too many columns for its rows',
    text: `There ${columns === 1 ? 'is' : 'are'} ${counted(columns, 'column')} for ${counted(people.rowCount, 'row')}, ${effect}.`,
    remedy: {
      text: `Release only the columns that are needed${most > 2 ? `, and no more than ${count(most)}` : ''}.`,
    },
  };
}

function onlyReordered({ sample, making }: Evidence): Weakness | undefined {
  if (making?.recipe.variant !== 'P' || making.recipe.mode === 'realistic') return undefined;
  const { columns, mode } = making.recipe;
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

function identifiers(evidence: Evidence): Weakness | undefined {
  const found = identifiersLeftIn(evidence);
  if (found.length === 0) return undefined;
  const names = found.map(({ name }) => name);
  const roles = names.map((column) => ({ column, role: 'drop' as const }));
  const canDrop = evidence.making && names.length < evidence.original.columns.length;
  const [verb, them] = names.length === 1 ? ['seems', 'it'] : ['seem', 'them'];
  return {
    status: found.some(({ namesPeople }) => namesPeople) ? 'stop' : 'caution',
    trouble: 'it still has a column that seems to identify people',
    text: `${columnNames(names)} ${verb} to identify people, and the release still has ${them}.`,
    remedy: {
      text: `Drop ${them}, or replace ${them} with a fresh id.`,
      action: canDrop ? { label: `Drop ${columnNames(names)}`, change: { roles } } : undefined,
    },
  };
}

function smallGroups(evidence: Evidence): Weakness | undefined {
  const { making } = evidence;
  if (!making || making.grouping.count === 1) return undefined;
  const { smallest, size } = making.grouping;
  const columns = numericPairs(evidence).length;
  if (smallest >= MIN_GROUP_SIZE && smallest > columns) return undefined;
  const isChosen = size !== null && smallest >= size;
  return {
    status: 'caution',
    trouble: 'a group is too small to mix well',
    text: `The smallest group has ${counted(smallest, 'row')}, too few to mix ${counted(columns, 'numeric column')} well.`,
    remedy: isChosen
      ? morePrivate(making)
      : { text: 'Group by fewer columns, or give them the role category.' },
  };
}

function severalRows(evidence: Evidence): Weakness | undefined {
  const sign = repeatedPeople(evidence);
  if (sign === undefined) return undefined;
  return {
    status: 'caution',
    trouble: 'a person may have several rows',
    text: `${sign}, so a person or household may have several rows. That protects them less than these checks show.`,
    remedy: { text: 'Keep one row a person in the source, if the analysis allows it.' },
  };
}

function unmatched({ setAside }: Evidence): Weakness | undefined {
  if (!setAside || setAside.unmatched.length === 0) return undefined;
  return {
    status: 'caution',
    trouble: 'some columns could not be compared with the original',
    text: `The original has nothing to match ${columnNames(setAside.unmatched)}, which no check could therefore cover.`,
    remedy: {
      text: 'Give such columns the same name and coding in both files, or judge them by eye.',
    },
  };
}
