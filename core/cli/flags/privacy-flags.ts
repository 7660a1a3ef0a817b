import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../base/errors.ts';
import {
  MOST_DECLARED_PEOPLE,
  type ColumnRecipe,
  type Mode,
  type Recipe,
} from '../../recipe/recipe.ts';
import { isoDate } from '../../table/cells.ts';
import { DEFAULT_DELTA, DELTA_RANGE, EPSILON_RANGE } from '../../wording/guarantee.ts';
import { quoted } from '../../wording/text.ts';
import { lastValueFor } from './column-flags.ts';
import { forColumn, repeatable, someText, type ForColumn, type Parser } from './parsers.ts';

export interface PrivacyFlags {
  readonly epsilon?: number;
  readonly delta?: number;
  readonly publicCount?: number;
  readonly publicRange?: ForColumn<string[]>[];
  readonly publicLabels?: ForColumn<string[]>[];
  readonly plainSpelling?: boolean;
}

function between([least, most]: readonly [number, number], isWhole = false): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(
      `Give a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}.`,
    );
  };
}

function range(text: string): string[] {
  const ends = text.split('..').map((end) => end.trim());
  if (ends.length === 2 && !ends.includes('')) return ends;
  throw new InvalidArgumentError('Give both ends, as in 0..120 or 2020-01-01..2024-12-31.');
}

/** A label may hold a sign of equality, so the first ends the column's name. */
function columnAndLabels(text: string): ForColumn<string[]> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Give the column, = and its labels with | between.');
  const labels = text.slice(at + 1).split('|');
  return { column: text.slice(0, at), value: labels.map((label) => someText(label).trim()) };
}

export function addPrivacyFlags(command: Command): void {
  command
    .optionsGroup('Private mode:')
    .option(
      '--epsilon <number>',
      `guarantee differential privacy; from ${EPSILON_RANGE.join(' to ')}`,
      between(EPSILON_RANGE),
    )
    .option(
      '--delta <number>',
      `${DEFAULT_DELTA.toExponential()} unless given`,
      between(DELTA_RANGE),
    )
    .option(
      '--public-range <column=min..max>',
      'bounds that are known without the source; they save budget',
      repeatable(forColumn(range)),
    )
    .option(
      '--public-labels <column=a|b|c>',
      'labels that are known likewise',
      repeatable(columnAndLabels),
    )
    .option(
      '--public-count <people>',
      'how many people to release, known likewise',
      between([1, MOST_DECLARED_PEOPLE], true),
    )
    .option('--plain-spelling', 'write ISO dates and bare numbers, whatever the source has');
}

function columnsDeclaredBy({ publicRange = [], publicLabels = [] }: PrivacyFlags): string[] {
  return [...publicRange, ...publicLabels].map(({ column }) => column);
}

/** NaN but for a day of the calendar. `Date.parse` alone takes 31 February for a day in March. */
function dayOf(text: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return Number.isFinite(time) && isoDate(time, 'date') === text ? time : NaN;
}

function boundOf(text: string, { name, type }: ColumnRecipe): number {
  const bound = { number: Number(text), date: dayOf(text), text: NaN }[type];
  if (Number.isFinite(bound)) return bound;
  const remedy = {
    number: 'Give a number.',
    date: 'Give a date such as 2024-12-31.',
    text: 'It holds text: use --public-labels.',
  }[type];
  throw new InputError(`${quoted(text)} cannot be a bound of ${quoted(name)}. ${remedy}`);
}

function columnUnder(
  { publicRange, publicLabels }: PrivacyFlags,
  settings: ColumnRecipe,
): ColumnRecipe {
  const range = lastValueFor(settings.name, publicRange);
  const [min, max] = range?.map((end) => boundOf(end, settings)) ?? [];
  const labels = lastValueFor(settings.name, publicLabels);
  if (labels && ['number', 'date', 'weight'].includes(settings.role)) {
    throw new InputError(
      `${quoted(settings.name)} has the role ${settings.role}, and so no labels. Use --public-range, or give it the role category.`,
    );
  }
  return { ...settings, ...(min !== undefined && { min, max }), ...(labels && { labels }) };
}

/** `--epsilon` chooses private mode. In any other these flags are refused, lest they pass for a guarantee. */
export function withPrivacyFlags(recipe: Recipe, flags: PrivacyFlags & { mode?: Mode }): Recipe {
  const { epsilon, delta, publicCount: people, plainSpelling } = flags;
  const given = Object.entries({ epsilon, delta, people, plainSpelling }).filter(
    ([, value]) => value !== undefined,
  );
  if (given.length + columnsDeclaredBy(flags).length === 0) return recipe;
  const mode = flags.mode ?? (epsilon === undefined ? recipe.mode : 'private');
  if (mode !== 'private') {
    throw new InputError(
      `There is no guarantee in ${mode} mode, so --epsilon, --delta, --plain-spelling and the --public flags do not apply. Give --epsilon without --mode, or leave them out.`,
    );
  }
  return {
    ...recipe,
    mode,
    privacy: { ...recipe.privacy, ...Object.fromEntries(given) },
    columns: recipe.columns.map((settings) => columnUnder(flags, settings)),
  };
}
