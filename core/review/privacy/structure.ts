import { ranked } from '../../stats/lists.ts';
import { counted } from '../../wording/text.ts';
import { unitWords } from '../../wording/units.ts';
import { SEVERITY, type Check } from '../check.ts';
import { varies } from '../measures/columns.ts';
import { RULES, sizeOf } from './structure-rules.ts';

export const structure: Check = {
  id: 'structure',
  readsSource: true,
  title: 'Structure',
  question: 'Is this a table that can be protected at all?',
  trouble: 'the table is hard to protect',
  method:
    'Rules on the table’s shape and the settings: too few rows, too many columns for the rows, variant P on one column or with one that dominates, groups that are small or no larger than the number of numeric columns, identifiers (by the release’s own values, compared with the source’s word by word), several rows a person that are not protected as such, and released columns that could not be compared.',

  run(evidence, _, progress) {
    const { peopleCount, original } = evidence;
    const found = RULES.flatMap((rule, done) => {
      progress(done / RULES.length);
      return rule(evidence) ?? [];
    });
    const weaknesses = ranked(
      found.filter(({ status }) => status !== 'pass'),
      ({ status }) => SEVERITY[status],
    );
    const shape = `${sizeOf(evidence)} and ${counted(original.columns.length, 'column')}`;
    return {
      status: weaknesses[0]?.status ?? 'pass',
      trouble: weaknesses[0]?.trouble,
      summary:
        weaknesses.map(({ text }) => text).join(' ') ||
        `With ${shape}, the table has enough people for its width, and no identifier was found in the release.`,
      figures: [
        { label: 'Weak points found', unit: 'count', value: weaknesses.length },
        {
          label: original.units
            ? `Number of ${unitWords(evidence.provenance?.recipe.units?.kind).many}`
            : 'Rows, counting repeated records once',
          unit: 'count',
          value: peopleCount,
        },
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
        goTo: weaknesses.find(({ remedy }) => remedy.goTo)?.remedy.goTo,
      },
    };
  },
};
