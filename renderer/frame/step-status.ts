import type { Verdict } from '../../core/review/finding.ts';
import type { Step } from '../state/navigation.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { openQuestions, releasedCount, sourcesOf, type Settings } from '../state/settings.ts';
import { recipesOf } from '../state/tables.ts';
import { briefMethodName, STATUS_NAMES } from '../wording/names.ts';
import { count, counted } from '../../core/wording/text.ts';

interface StepStatus {
  readonly text: string;
  readonly tone?: Verdict;
}

const OUT_OF_DATE: StepStatus = { text: 'Out of date', tone: 'caution' };

function reviewStatus(): StepStatus {
  const verdict = runs.current?.review.verdict;
  if (verdict) return { text: STATUS_NAMES[verdict], tone: verdict };
  return runs.all.length > 0 ? OUT_OF_DATE : { text: 'Not run yet' };
}

function exportStatus(): StepStatus {
  if (runs.current?.exported) return { text: 'Exported', tone: 'pass' };
  return !runs.current && runs.all.length > 0 ? OUT_OF_DATE : { text: 'Not exported' };
}

/** The line under each step's name. */
export function stepStatuses(settings: Settings): Record<Step, StepStatus> {
  const { source, recipe } = settings;
  const questions = sourcesOf(settings).reduce((sum, table) => sum + openQuestions(table), 0);
  const columns = recipesOf(settings).flatMap((table) => table.columns);
  return {
    Open: questions
      ? { text: counted(questions, 'question'), tone: 'caution' }
      : { text: source.file.name },
    Columns: {
      text: `${count(releasedCount({ columns }))} of ${count(columns.length)} included`,
    },
    Method: { text: briefMethodName(recipe) },
    Review: reviewStatus(),
    Export: exportStatus(),
  };
}
