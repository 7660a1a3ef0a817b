import { Terminal } from '../../core/cli/output/terminal.ts';
import { runCommandLine } from '../../core/cli/program.ts';

/** Runs the command in this process, with its two streams collected. */
export async function command(...args) {
  const text = { out: '', err: '' };
  const stream = (name) => ({ write: (part) => (text[name] += part) });
  const code = await runCommandLine(args, new Terminal(stream('out'), stream('err')));
  return { code, ...text, json: () => JSON.parse(text.out) };
}

export const UNCLEAR_DATES = 'Seen on,Age\n01/02/2020,31\n03/11/2021,45\n07/05/2019,52\n';
