import { InputError } from '../base/errors.ts';
import { listed, quoted } from '../wording/text.ts';
import { readingOptionsSchema, type FileOption, type ReadingOptions } from './reading-options.ts';
import type { Guess } from './source.ts';

const ROW_COUNTS = ['headerHeight', 'skipRows'] as const;
const LAYOUT = ['headerRow', ...ROW_COUNTS, 'footerRows'] as const;

/** What no longer holds, and is guessed afresh, once an option has changed. */
const DEPENDENTS: Partial<
  Record<Guess['option'], readonly (FileOption | 'columns' | 'settled')[]>
> = {
  sheet: [...LAYOUT, 'decimalMark', 'dateOrder', 'columns', 'settled'],
  separator: [...LAYOUT, 'columns', 'settled'],
  headerRow: ROW_COUNTS,
};

/** The options with one guess confirmed or overruled. */
export function answerGuess(
  options: ReadingOptions,
  guess: Guess,
  value: string | number,
): ReadingOptions {
  const answer = { [guess.option]: typeof guess.value === 'number' ? Number(value) : value };
  const stale: readonly string[] = value === guess.value ? [] : (DEPENDENTS[guess.option] ?? []);
  const kept = Object.fromEntries(Object.entries(options).filter(([key]) => !stale.includes(key)));
  const { column: name } = guess;
  const others = options.columns?.filter((column) => column.name !== name) ?? [];
  const own = options.columns?.find((column) => column.name === name);
  const change =
    name === undefined ? answer : { columns: [...others, { ...own, name, ...answer }] };
  const answered = readingOptionsSchema.safeParse({ ...kept, ...change });
  if (answered.success) return answered.data;
  const choices = guess.choices?.map((choice) => quoted(String(choice.value)));
  const remedy = choices ? `The choices are ${listed(choices)}.` : 'Give a whole number in range.';
  throw new InputError(
    `${quoted(String(value))} will not do for ${quoted(guess.label)}. ${remedy}`,
  );
}
