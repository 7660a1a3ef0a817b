import { checkTarget, writeFileAtomic } from '../../formats/files.ts';
import type { Guess, Source } from '../../formats/source.ts';
import { recipeText } from '../../recipe/storage.ts';
import { countBlanks, rowsOf } from '../../table/cells.ts';
import { count, counted, quoted } from '../../wording/text.ts';
import { inputPathsOf } from '../../workflow/targets.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import type { LeaveOutFlags } from '../flags/leave-out-flags.ts';
import { flagFor, type ReadingFlags } from '../flags/reading-flags.ts';
import type { RecipeFlags } from '../flags/recipe-flags.ts';
import { withPeopleLeftOut } from '../leave-out.ts';
import { openQuestions } from '../open.ts';
import { aligned, clipped } from '../output/layout.ts';
import type { Terminal } from '../output/terminal.ts';
import { linkProblems } from '../prepare-linked.ts';
import { prepare, type Prepared } from '../prepare.ts';
import { unitQuestionWithFlags } from '../unit-answers.ts';

interface InspectFlags extends ReadingFlags, RecipeFlags, LeaveOutFlags {
  readonly rows: number;
  readonly saveRecipe?: string;
  readonly json?: boolean;
}

const WIDEST_CELL = 24;

function inspection(
  { source, recipe, reasons, notices, linked }: Prepared,
  rowCount: number,
): object {
  const { sheet, headerRow, table, sheets, guesses } = source;
  const columns = table.columns.map((column, i) => ({
    name: column.name,
    type: column.type,
    role: recipe.columns[i].role,
    missing: countBlanks(column),
    reason: reasons[i],
    ...(column.description !== undefined && { description: column.description }),
    ...(recipe.columns[i].codec && { cells: recipe.columns[i].codec }),
  }));
  return {
    sheet,
    headerRow,
    rowCount: table.rowCount,
    columns,
    notices,
    rows: rowsOf(table, 0, rowCount),
    sheets,
    guesses: guesses.map((guess) => ({ ...guess, flag: flagFor(guess, guess.value) })),
    ...(linked && {
      linked: linked.map((own) => ({ name: own.name, ...inspection(own, rowCount) })),
    }),
  };
}

function guessRow(guess: Guess): string[] {
  const meaning = guess.choices?.find((choice) => choice.value === guess.value)?.label;
  const label = guess.column === undefined ? guess.label : `${guess.column}: ${guess.label}`;
  const answer = guess.question === undefined ? (meaning ?? String(guess.value)) : 'NOT SETTLED';
  return [label, answer, flagFor(guess, guess.value)];
}

function readingLines({ guesses, sheets }: Source): string[] {
  // The types are in the table of columns.
  const rows = guesses.filter((guess) => guess.option !== 'type').map(guessRow);
  const names = sheets.map(({ name, hidden }) => (hidden ? `${name} (hidden)` : name));
  return [
    ...aligned([['Reading', 'Taken as', 'Flag that sets it'], ...rows]),
    ...(sheets.length > 1 ? ['', `Sheets: ${names.join(', ')}`] : []),
  ];
}

function columnLines({ source, recipe, reasons }: Prepared): string[] {
  const rows = source.table.columns.map((column, i) => [
    column.name,
    column.type,
    count(countBlanks(column)),
    recipe.columns[i].role,
    column.description === undefined ? reasons[i] : `${quoted(column.description)} ${reasons[i]}`,
  ]);
  return [
    ...aligned([['Column', 'Type', 'Blanks', 'Role', 'Why'], ...rows]),
    '',
    'Change these with --type COLUMN=TYPE and --role COLUMN=ROLE.',
  ];
}

function previewLines({ table }: Source, rowCount: number, width: number): string[] {
  if (rowCount === 0) return [];
  const rows = [table.columns.map((column) => column.name), ...rowsOf(table, 0, rowCount)];
  const cells = rows.map((row) => row.map((cell) => clipped(String(cell ?? ''), WIDEST_CELL)));
  return ['', ...aligned(cells).map((line) => clipped(line.trimEnd(), width))];
}

function inspectionLines(prepared: Prepared, rowCount: number, width: number): string[] {
  const { source } = prepared;
  const { table } = source;
  return [
    `${counted(table.rowCount, 'row')}, ${counted(table.columns.length, 'column')}`,
    ...['', ...readingLines(source)],
    ...['', ...columnLines(prepared)],
    ...previewLines(source, rowCount, width),
    ...(prepared.linked ?? []).flatMap((own) => [
      '',
      `Linked table ${quoted(own.name)}`,
      ...inspectionLines(own, rowCount, width),
    ]),
  ];
}

export async function inspect(
  path: string,
  flags: InspectFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  if (flags.saveRecipe !== undefined) await checkTarget(flags.saveRecipe, [path]);
  const prepared = await withPeopleLeftOut(await prepare(path, flags, terminal), flags);
  if (flags.saveRecipe !== undefined) {
    await writeFileAtomic(flags.saveRecipe, recipeText(prepared.recipe), {
      protect: inputPathsOf(prepared),
    });
  }
  if (flags.json)
    terminal.printJson({ ...inspection(prepared, flags.rows), leftOut: prepared.leftOut });
  else terminal.print(inspectionLines(prepared, flags.rows, terminal.width));
  terminal.tellNotices(prepared.notices);
  terminal.tell(linkProblems(prepared).map((problem) => `Warning: ${problem}`));
  const { source, recipe } = prepared;
  const questions = openQuestions(source).concat(unitQuestionWithFlags(source.table, recipe) ?? []);
  terminal.tell(questions.map((question) => `Question: ${question}`));
  if (flags.saveRecipe !== undefined) terminal.tell([`Saved the recipe to ${flags.saveRecipe}`]);
  return EXIT.done;
}
