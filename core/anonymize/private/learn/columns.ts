import { isAmountCodec } from '../../../recipe/roles.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { DAY_MS } from '../../../table/table.ts';
import type { ColumnPlan, PublicColumn, Spelling } from '../column-plan.ts';
import type { Margin } from '../margin.ts';
import { NOTATIONS, secondOf, SEPARATORS, type Notation } from '../notations.ts';
import { CALENDARS, CLOCK_STEPS_MS, MARKS, NUMBER_STEPS, type Answer } from '../question.ts';
import { finestOf, SIGNIFICANT, winnerOf, type Allowance } from './allowance.ts';
import { learnAmounts } from './amounts.ts';
import { clockDomain, dayDomain, numberDomain, type Bounds } from './domains.ts';
import { countLabels, learnLabels } from './labels.ts';

/** In allowances. Whatever the noise makes a column ask, it spends under 2.4 of them. */
const WEIGHTS = { vote: 0.1, template: 0.3, codes: 0.4, options: 0.8 };
const CODE_DEPTH = 2;
const MOST_OPTIONS = 16;
const MARK_CHOICES = 8;
/** Of the days in a week, the weekend's against the others'. */
const WEEKEND_ODDS = 2 / 5;

type Learned = Omit<ColumnPlan, 'column'>;

/** A declared label as the cells of its column would give it. */
function declaredAnswer(label: string, { type, coarsen }: PublicColumn): Answer {
  if (type === 'text' || coarsen) return label;
  const value = type === 'date' ? Date.parse(label) : Number(label);
  return Number.isFinite(value) ? value : label;
}

function ofLabels(allowance: Allowance, column: PublicColumn): Learned {
  const layout = { kind: 'labels' } as const;
  const question = { as: 'label', column: column.name } as const;
  if (column.isComputed) return { layout, margins: [] };
  if (!column.labels) return { layout, margins: [learnLabels(allowance, question)] };
  const declared = new Set(column.labels.map((label) => declaredAnswer(label, column)));
  return { layout, margins: [countLabels(allowance, question, [...declared])] };
}

/** A code that too few share is counted again under its parent. */
function ofCodes(allowance: Allowance, { name: column }: PublicColumn): Learned {
  let kept: Answer[] = [];
  for (let depth = 0; depth < CODE_DEPTH; depth++) {
    const { answers } = allowance.commonAnswers({ as: 'code', column, kept, depth }, WEIGHTS.codes);
    kept = [...new Set([...kept, ...answers])];
  }
  const margin = learnLabels(allowance, { as: 'code', column, kept, depth: CODE_DEPTH });
  return { layout: { kind: 'labels' }, margins: [margin] };
}

function ofOptions(allowance: Allowance, settings: PublicColumn): Learned {
  const column = settings.name;
  const votes = allowance.vote({ as: 'separator', column }, SEPARATORS.length, WEIGHTS.vote);
  const separator = SEPARATORS.find((_, at) => votes[at] > SIGNIFICANT);
  if (separator === undefined) return ofLabels(allowance, settings);
  const find = (): string[] => {
    const question = { as: 'option', column, separator } as const;
    const { answers, counts } = allowance.commonAnswers(question, WEIGHTS.options);
    const commonest = ranked([...answers.keys()], (at) => counts[at]).slice(0, MOST_OPTIONS);
    return commonest.map((at) => String(answers[at])).sort();
  };
  const options = [...new Set(settings.labels ?? find())];
  const each = allowance.scaled(Math.min(1, 4 / options.length));
  const margins = options.map((option) =>
    countLabels(each, { as: 'has option', column, separator, option }, [0, 1]),
  );
  return { layout: { kind: 'options', separator, options }, margins };
}

function spellingOf(
  allowance: Allowance,
  column: string,
  notations: readonly Notation[],
): Spelling | undefined {
  const question = { as: 'template', column, notations } as const;
  const { answers, counts } = allowance.commonAnswers(question, WEIGHTS.template, 'layout');
  if (answers.length === 0) return undefined;
  const [at, ...template] = JSON.parse(String(answers[winnerOf(counts)])) as [number, ...string[]];
  const notation = notations[at];
  const votes = allowance.vote({ as: 'marks', column, notation }, MARK_CHOICES, WEIGHTS.vote);
  const isUsed = (mark: number): boolean =>
    votes.some((vote, marks) => (marks & mark) !== 0 && vote > SIGNIFICANT);
  return { notation, template, marks: sumOf(Object.values(MARKS).filter(isUsed)) };
}

function stepOf(allowance: Allowance, settings: PublicColumn, notation?: Notation): number {
  const { name: column, decimals } = settings;
  if (notation && settings.codec !== 'words' && settings.codec !== 'pair') return 1;
  if (decimals !== undefined) return Number(`1e${-decimals}`);
  const votes = allowance.vote(
    { as: 'rounding', column, notation },
    NUMBER_STEPS.length,
    WEIGHTS.vote,
  );
  return Math.max(...votes) > SIGNIFICANT ? NUMBER_STEPS[finestOf(votes)] : 1;
}

/** A bound that is a whole number of steps stays one, whatever the division's last bit. */
const inSteps = (bound: number, step: number): number => Number((bound / step).toPrecision(14));

/** Declared bounds are not in a notation's unit, and of the notations only plain numbers have a sign. */
function boundsInSteps(
  { min, max, codec }: PublicColumn,
  step: number,
  notation?: Notation,
): Bounds {
  if (notation) return codec === 'words' ? {} : { min: 0 };
  return {
    min: min === undefined ? min : Math.ceil(inSteps(min, step)),
    max: max === undefined ? max : Math.floor(inSteps(max, step)),
  };
}

function ofAmounts(allowance: Allowance, settings: PublicColumn): Learned {
  const { name: column, type, codec, isComputed } = settings;
  const notations = codec && (type === 'text' || codec === 'digits') && NOTATIONS[codec];
  const spelling = notations && !isComputed ? spellingOf(allowance, column, notations) : undefined;
  if (type === 'text' && !spelling) return ofLabels(allowance, settings);
  const notation = spelling?.notation;
  const step = stepOf(allowance, settings, notation);
  const layout = { kind: 'amounts', step, spelling } as const;
  if (isComputed) return { layout, margins: [] };
  const domain = numberDomain(boundsInSteps(settings, step, notation));
  const parts = notation && codec === 'pair' ? [notation, secondOf(notation)] : [notation];
  const each = allowance.scaled(parts.length > 1 ? 0.7 : 1);
  const margins = parts.map((own) =>
    learnAmounts(each, { as: 'amount', column, step, notation: own }, domain),
  );
  return { layout, margins };
}

/** Weekends are taken to be empty only where an ordinary share of them would have shown. */
function calendarOf(allowance: Allowance, column: string): (typeof CALENDARS)[number] {
  const votes = allowance.vote({ as: 'calendar', column }, CALENDARS.length, WEIGHTS.vote);
  const found = CALENDARS[finestOf(votes)];
  if (Math.max(...votes) <= SIGNIFICANT) return 'day';
  const [workdays, weekends] = votes.slice(-2);
  return found === 'workday' && WEEKEND_ODDS * workdays - weekends < SIGNIFICANT ? 'day' : found;
}

function ofDates(allowance: Allowance, settings: PublicColumn): Learned {
  const { name: column, isTime, isComputed } = settings;
  const votes = allowance.vote(
    { as: 'clock rounding', column },
    CLOCK_STEPS_MS.length,
    WEIGHTS.vote,
  );
  const found = Math.max(...votes) > SIGNIFICANT ? CLOCK_STEPS_MS[finestOf(votes)] : DAY_MS;
  const step = isTime && found === DAY_MS ? 60_000 : found;
  if (isComputed) return { layout: { kind: 'dates', step }, margins: [] };
  const calendar = isTime ? undefined : calendarOf(allowance, column);
  const margins: Margin[] = [];
  if (calendar)
    margins.push(
      learnAmounts(allowance, { as: 'day', column, calendar }, dayDomain(calendar, settings)),
    );
  const lesser = allowance.scaled(isTime ? 1 : 0.4);
  if (step < DAY_MS)
    margins.push(learnAmounts(lesser, { as: 'clock', column, step }, clockDomain(step)));
  if (step < DAY_MS && calendar) margins.push(learnLabels(lesser, { as: 'zone', column }));
  return { layout: { kind: 'dates', calendar, step }, margins };
}

function learnerFor({
  type,
  role,
  codec,
  coarsen,
  labels,
  isComputed,
}: PublicColumn): typeof ofLabels {
  if (coarsen?.to === 'prefix' || coarsen?.to === 'merged') return ofLabels;
  // Bands and periods are cut from the drawn amounts.
  const isAmount = coarsen !== undefined || ['number', 'date', 'weight'].includes(role);
  if (isAmount && type === 'date') return ofDates;
  if (isAmount && (type === 'number' || isAmountCodec(codec))) return ofAmounts;
  if (isComputed || role !== 'category') return ofLabels;
  if (codec === 'options') return ofOptions;
  return codec === 'code' && !labels ? ofCodes : ofLabels;
}

/** Buys a column's layout, labels, range and distribution, as far as the steward has not declared them. */
export function learnColumn(allowance: Allowance, column: PublicColumn): ColumnPlan {
  return { column, ...learnerFor(column)(allowance, column) };
}
