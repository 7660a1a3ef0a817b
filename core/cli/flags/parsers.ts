import { InvalidArgumentError } from 'commander';

/** Turns a flag's text into its value, or says what it expected. */
export type Parser<T> = (text: string) => T;

export interface ForColumn<T> {
  readonly column: string;
  readonly value: T;
}

export function wholeNumber(least: number): Parser<number> {
  return (text) => {
    if (/^\d{1,15}$/.test(text.trim()) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): Parser<T> {
  return (text) => {
    const choice = choices.find((name) => name.toLowerCase() === text.toLowerCase());
    if (choice !== undefined) return choice;
    throw new InvalidArgumentError(`The choices are: ${choices.join(' ')}`);
  };
}

/** An unset shell variable must not pass for a reason or a file's name. */
export function someText(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

export function listOf<T>(parse: Parser<T>): Parser<T[]> {
  return (text) => text.split(',').map(parse);
}

/** COLUMN=VALUE, split at the last `=`, which a name may hold and a value never does. */
export function forColumn<T>(parse: Parser<T>): Parser<ForColumn<T>> {
  return (text) => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw new InvalidArgumentError('Name the column first, as in COLUMN=VALUE.');
    return { column: text.slice(0, at), value: parse(text.slice(at + 1)) };
  };
}

export function repeatable<T>(parse: Parser<T>): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function reportName(text: string): string {
  if (!/\.pdf$/i.test(text)) return someText(text);
  throw new InvalidArgumentError(
    'The report is HTML. Name it .html and print it, or use the app for a PDF.',
  );
}

/** A flag's value as it has to be typed. */
export function forShell(value: string): string {
  return /^[\w.,=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}
