import { count, counted } from '../../base/wording.ts';
import { MIN_GROUP_SIZE } from '../../recipe/recipe.ts';
import { ranked, SEVERITY, type Check } from '../check.ts';
import type { Evidence } from '../evidence/evidence.ts';
import type { Remedy, Verdict } from '../finding.ts';
import { numericPairs, varies } from '../measures/columns.ts';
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

export const structure: Check = {
  id: 'structure',
  title: 'Structure',
  question: 'Is this a table that can be protected at all?',
  trouble: 'the table is hard to protect',
  method:
    'Rules on the table’s shape and the settings: too few rows, too many columns for the rows, variant P on one column, groups that are small or no larger than the number of numeric columns, identifiers (found by name and values), several rows a person, and released columns that could not be compared.',

  run(evidence, _, progress) {
    const { people, original } = evidence;
    const rules = [
      fewRows,
      manyColumns,
      oneColumn,
      identifiers,
      smallGroups,
      severalRows,
      unmatched,
    ];
    const found = rules.flatMap((rule, done) => {
      progress(done / rules.length);
      return rule(evidence) ?? [];
    });
    const weaknesses = ranked(
      found.filter(({ status }) => status !== 'pass'),
      ({ status }) => SEVERITY[status],
    );
    const shape = `${counted(original.rowCount, 'row')} and ${counted(original.columns.length, 'column')}`;
    return {
      status: weaknesses[0]?.status ?? 'pass',
      trouble: weaknesses[0]?.trouble,
      summary:
        weaknesses.map(({ text }) => text).join(' ') ||
        `With ${shape}, the table has enough rows for its width, and no identifier was found in the release.`,
      figures: [
        { label: 'Weak points found', unit: 'count', value: weaknesses.length, reference: 0 },
        { label: 'Rows, counting repeated records once', unit: 'count', value: people.rowCount },
        {
          label: 'Columns that vary',
          unit: 'count',
          value: original.columns.filter(varies).length,
        },
      ],
      charts: [],
      remedy: {
        text: weaknesses.map(({ remedy }) => remedy.text).join(' '),
        action: weaknesses.find(({ remedy }) => remedy.action)?.remedy.action,
      },
    };
  },
};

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

function oneColumn({ original, making }: Evidence): Weakness | undefined {
  if (making?.recipe.variant !== 'P' || making.recipe.mode === 'realistic') return undefined;
  const kept = new Set(
    making.recipe.columns.filter(({ role }) => role === 'group').map(({ name }) => name),
  );
  const mixed = original.columns.filter((column) => !kept.has(column.name) && varies(column));
  if (mixed.length !== 1 || mixed[0].type === 'text') return undefined;
  return {
    status: 'stop',
    trouble: 'it only reorders the real values',
    text: 'With one column to mix, variant P only reorders the real values.',
    remedy: USE_O,
  };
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
