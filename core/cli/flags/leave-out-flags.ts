import type { Command } from 'commander';
import { someText } from './parsers.ts';

export interface LeaveOutFlags {
  /** False overrules a recipe's condition with none. */
  readonly where?: string | false;
  readonly exclude?: string;
  readonly excludeBy?: string;
}

export const EXCLUDE_FLAG = '--exclude <file>';

const allOf = (text: string, earlier?: string | false): string =>
  earlier ? `AND(${earlier},${someText(text)})` : someText(text);

/** A second condition adds to the first, and a second list is refused: neither replaces it in silence. */
export function addLeaveOutFlags(command: Command): void {
  const oneList = (text: string, earlier?: string): string =>
    earlier === undefined
      ? someText(text)
      : command.error('error: --exclude takes one list. Put all the ids into one file.');
  command
    .optionsGroup('Leaving people out:')
    .option('--where <condition>', "keep only the rows that meet it: '[age]>=18'", allOf)
    .option('--no-where', 'keep every row, whatever the recipe says')
    .option(EXCLUDE_FLAG, 'a list of the ids of people who opted out or withdrew', oneList)
    .option('--exclude-by <column>', 'the column of those ids, where that is unclear', someText);
}
