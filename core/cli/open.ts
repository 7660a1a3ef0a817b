import { InputError } from '../base/errors.ts';
import { answerGuess } from '../formats/answer-guess.ts';
import { readSource } from '../formats/read-source.ts';
import type { ReadingOptions, Settings } from '../formats/reading-options.ts';
import type { Guess, Source } from '../formats/source.ts';
import { quoted } from '../wording/text.ts';
import { checkColumnNames } from './column-names.ts';
import { flagFor, flagOf, READING_OPTIONS, type ReadingFlags } from './flags/reading-flags.ts';
import type { Terminal } from './output/terminal.ts';

const WORKBOOK_OPTIONS = ['sheet', 'hiddenRows', 'hiddenColumns'] as const;
const LAYOUT_OPTIONS = [
  ...WORKBOOK_OPTIONS,
  'separator',
  'headerRow',
  'headerHeight',
  'skipRows',
  'footerRows',
] as const;
const WORKBOOK = { kind: 'a workbook', lacks: ['separator', 'encoding'] } as const;
const KINDS = {
  text: { kind: 'a text file', lacks: WORKBOOK_OPTIONS },
  sav: { kind: 'an SPSS file', lacks: LAYOUT_OPTIONS },
  dta: { kind: 'a Stata file', lacks: LAYOUT_OPTIONS },
  xpt: { kind: 'a SAS file', lacks: LAYOUT_OPTIONS },
  sas7bdat: { kind: 'a SAS file', lacks: LAYOUT_OPTIONS },
  parquet: { kind: 'a Parquet file', lacks: [...LAYOUT_OPTIONS, 'encoding'] },
  xlsx: WORKBOOK,
  xls: WORKBOOK,
  xlsb: WORKBOOK,
  ods: WORKBOOK,
} as const;

/** Each flag is an answer to a guess, as a correction in the window is. */
function readingWith(flags: ReadingFlags, saved: ReadingOptions): ReadingOptions {
  const before: Partial<Record<Guess['option'], Guess['value']>> & Settings = {
    ...saved.settled,
    ...saved,
  };
  let reading = saved;
  for (const option of READING_OPTIONS) {
    for (const { column, value } of flags[option] ?? []) {
      const guess = { option, column, label: flagOf(option), value: before[option] ?? value };
      reading = answerGuess(reading, guess, value);
    }
  }
  return reading;
}

/** The reader passes over an option that the file's format lacks, which a typed flag must not be. */
function checkFlagsFit(flags: ReadingFlags, { format }: Source): void {
  const { kind, lacks } = KINDS[format];
  const unfit = lacks.find((option) => flags[option]);
  if (unfit === undefined) return;
  throw new InputError(
    `${flagOf(unfit)} does not apply to ${kind}. Leave it out, or check that this is the right file.`,
  );
}

export async function openSource(
  path: string,
  flags: ReadingFlags,
  terminal: Terminal,
  saved: ReadingOptions = {},
): Promise<Source> {
  const source = await readSource(path, readingWith(flags, saved), terminal.progress('Reading'));
  checkFlagsFit(flags, source);
  const answers = READING_OPTIONS.flatMap((option) => flags[option] ?? []);
  checkColumnNames(
    source.table,
    answers.flatMap(({ column }) => column ?? []),
  );
  return source;
}

/** Each question that the file leaves open, with the flags that answer it. */
export function openQuestions({ guesses, linked = [] }: Source): string[] {
  const ofLinked = linked.flatMap((table) =>
    openQuestions(table).map((question) => `In ${quoted(table.sheet ?? table.path)}: ${question}`),
  );
  const own = guesses.flatMap((guess) => {
    if (guess.question === undefined) return [];
    const choices = guess.choices ?? [{ value: guess.value, label: guess.label }];
    const flags = choices.map(({ value, label }) => `${flagFor(guess, value)} (${label})`);
    return `${guess.question} Answer with ${flags.join(' or ')}.`;
  });
  return [...own, ...ofLinked];
}

export function refuseOpenQuestions(source: Source): void {
  const questions = openQuestions(source);
  if (questions.length > 0) throw new InputError(questions.join(' '));
}
