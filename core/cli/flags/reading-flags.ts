import { InvalidArgumentError, type Command } from 'commander';
import type { Guess } from '../../formats/source.ts';
import { forColumn, forShell, oneOf, repeatable, wholeNumber, type Parser } from './parsers.ts';

type Value = Guess['value'];

export interface Answer {
  readonly column?: string;
  readonly value: Value;
}

export type ReadingFlags = Partial<Record<Guess['option'], Answer[]>>;

interface ReadingFlag {
  readonly argument: string;
  readonly help: string;
  readonly parse: Parser<Answer>;
}

const SEPARATOR_NAMES = new Map([
  ['tab', '\t'],
  ['space', ' '],
  ['none', '\n'],
]);

function separator(text: string): string {
  const character = SEPARATOR_NAMES.get(text === '\\t' ? 'tab' : text) ?? text;
  if (character.length === 1) return character;
  throw new InvalidArgumentError('Give one character, or tab, space or none.');
}

function ofFile(argument: string, parse: Parser<Value>, help: string): ReadingFlag {
  return { argument, help, parse: (text) => ({ value: parse(text) }) };
}

function ofColumn(argument: string, parse: Parser<Value>, help: string): ReadingFlag {
  return { argument: `column=${argument}`, help, parse: forColumn(parse) };
}

function ofEither(argument: string, parse: Parser<Value>, help: string): ReadingFlag {
  const either: Parser<Answer> = (text) =>
    text.includes('=') ? forColumn(parse)(text) : { value: parse(text) };
  return { argument: `[column=]${argument}`, help, parse: either };
}

const readOrSkip = oneOf(['read', 'skip']);

/** A flag for every kind of guess. Those that void others when they change come first. */
const READING_FLAGS: Record<Guess['option'], ReadingFlag> = {
  sheet: ofFile('name', String, 'the sheet of a workbook'),
  separator: ofFile('char', separator, 'of a text file: a character, tab, space or none'),
  encoding: ofFile('name', String, 'of a text file, such as utf-8 or windows-1252'),
  headerRow: ofFile('n', wholeNumber(0), 'the row of names, from 1; 0 for no header'),
  headerHeight: ofFile('n', wholeNumber(1), 'how many rows make up the names'),
  skipRows: ofFile('n', wholeNumber(0), 'rows to leave out below the header'),
  footerRows: ofFile('n', wholeNumber(0), 'rows to leave out at the end'),
  hiddenRows: ofFile('choice', readOrSkip, 'read or skip'),
  hiddenColumns: ofFile('choice', readOrSkip, 'read or skip'),
  decimalMark: ofEither('mark', oneOf(['.', ',']), '. or ,'),
  dateOrder: ofEither('order', oneOf(['dmy', 'mdy', 'ymd']), 'dmy, mdy or ymd'),
  type: ofColumn('type', oneOf(['number', 'date', 'text']), 'number, date or text'),
  lastYear: ofColumn('year', wholeNumber(1900), 'the latest that a two-digit year can mean'),
  blankWords: ofColumn('choice', oneOf(['blank', 'label']), 'NA and the like: blank or label'),
  similarLabels: ofColumn(
    'choice',
    oneOf(['keep', 'merge']),
    'Male, male and the like: keep or merge',
  ),
};

export const READING_OPTIONS = Object.keys(READING_FLAGS) as Guess['option'][];

export function flagOf(option: Guess['option']): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function addReadingFlags(command: Command): void {
  command.optionsGroup('Reading the source (guessed where absent):');
  for (const option of READING_OPTIONS) {
    const { argument, help, parse } = READING_FLAGS[option];
    command.option(`${flagOf(option)} <${argument}>`, help, repeatable(parse));
  }
}

/** The flag that settles a guess on `value`, quoted so that it can be pasted into a shell. */
export function flagFor({ option, column }: Guess, value: Value): string {
  const name = option === 'separator' && [...SEPARATOR_NAMES].find(([, c]) => c === value)?.[0];
  const argument = `${column === undefined ? '' : `${column}=`}${name || value}`;
  return `${flagOf(option)} ${forShell(argument)}`;
}
