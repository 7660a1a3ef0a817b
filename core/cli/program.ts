import { Command, CommanderError } from 'commander';
import { APP_VERSION } from '../audit/version.ts';
import { InputError, WorkerLostError } from '../base/errors.ts';
import { defineCommands } from './define-commands.ts';
import { EXIT, type ExitCode } from './exit-codes.ts';
import type { Terminal } from './output/terminal.ts';

const FOOTER = `
Start with:
  spectral-anon inspect people.xlsx
  spectral-anon anonymize people.xlsx -o release.xlsx --report report.html

Exit codes: 0 done; 1 a mismatch in verify, or an internal fault;
2 bad input or usage; 3 the verdict is stop.`;

function programFor(terminal: Terminal): Command {
  const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');
  return new Command('spectral-anon')
    .description('Anonymize a spreadsheet about people, review the release, and keep the evidence.')
    .version(APP_VERSION)
    .addHelpText('after', FOOTER)
    .showHelpAfterError('Add --help to see the flags and examples.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.print(linesOf(text)),
      writeErr: (text) => terminal.tell(linesOf(text)),
    });
}

function explain(error: unknown, terminal: Terminal): ExitCode {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    terminal.tell([`Error: ${error.message}`]);
    return EXIT.badInput;
  }
  if (error instanceof WorkerLostError) {
    terminal.tell([`Error: ${error.message} With --threads 1 it needs the least memory.`]);
    return EXIT.fault;
  }
  const details = (error instanceof Error && error.stack) || String(error);
  terminal.tell([
    `Internal fault in spectral-anon ${APP_VERSION}. Please report it with these details:`,
    ...details.split('\n'),
  ]);
  return EXIT.fault;
}

/** Runs one command and gives its exit code. It never throws and never ends the process. */
export async function runCommandLine(
  args: readonly string[],
  terminal: Terminal,
): Promise<ExitCode> {
  let code: ExitCode = EXIT.done;
  const program = programFor(terminal);
  defineCommands(program, terminal, (result) => (code = result));
  try {
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    return explain(error, terminal);
  }
}
