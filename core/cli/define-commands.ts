import type { Command } from 'commander';
import { DISTRIBUTIONS } from '../study/distributions.ts';
import { withThreads } from '../workflow/with-threads.ts';
import type { ExitCode } from './exit-codes.ts';
import { listOf, oneOf, repeatable, reportName, someText, wholeNumber } from './flags/parsers.ts';
import { addLeaveOutFlags, EXCLUDE_FLAG } from './flags/leave-out-flags.ts';
import { addReadingFlags } from './flags/reading-flags.ts';
import { addRecipeFlags } from './flags/recipe-flags.ts';
import { addReviewFlags } from './flags/review-flags.ts';
import type { Terminal } from './output/terminal.ts';

type Finish = (code: ExitCode) => void;
type Definition = (program: Command, terminal: Terminal, finish: Finish) => Command;

const JSON_FLAG = ['--json', 'print the result as JSON'] as const;
const REPORT_FLAG = ['--report <file>', 'write the report, as HTML', reportName] as const;

const THREADS_FLAG = [
  '--threads <n>',
  'how many threads to use; never changes the result (default: one a core, up to 8)',
  wholeNumber(1),
] as const;

function examples(...lines: readonly string[]): string {
  return ['', 'Examples:', ...lines.map((line) => `  spectral-anon ${line}`)].join('\n');
}

const inspect: Definition = (program, terminal, finish) => {
  const command = program
    .command('inspect')
    .description('show how a file is read and the role proposed for each column')
    .argument(
      '<file>',
      'csv, tsv, txt, xlsx, xlsm, xls, xlsb, ods, sav, zsav, dta, sas7bdat, xpt or parquet',
    )
    .option('--rows <n>', 'how many rows to show', wholeNumber(0), 10)
    .option('--save-recipe <file>', 'save the reading, roles and settings', someText)
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      examples(
        'inspect people.xlsx --sheet 2024 --header-row 3',
        'inspect people.csv --role Postcode=drop --save-recipe recipe.json',
      ),
    );
  addRecipeFlags(command);
  addLeaveOutFlags(command);
  addReadingFlags(command);
  return command.action(async (file, flags) =>
    finish(await (await import('./commands/inspect.ts')).inspect(file, flags, terminal)),
  );
};

const anonymize: Definition = (program, terminal, finish) => {
  const command = program
    .command('anonymize')
    .description('make a release, review it, and write it unless the verdict is stop')
    .argument('<file>', 'the source, which is never changed')
    .requiredOption(
      '-o, --output <file>',
      'the release: .xlsx, .csv, .tsv, .ods, .sav, .dta, .xpt or .parquet',
      someText,
    )
    .option(...REPORT_FLAG)
    .option('--codebook <file>', 'write the codebook for the recipient: .html or .xlsx', someText)
    .option('--certificate <file>', 'write what the recipient checks the files with', someText)
    .option('--sign-with <file>', 'sign the record and the certificate with this key', someText)
    .option('--record <file>', 'write the audit record, which holds the key', someText)
    .option('--history <dir>', 'keep the record there, and check against its releases', someText)
    .option('--key-file <file>', '64 hex digits; without it the key is fresh', someText)
    .option('--accept-risk <reason>', 'write the release despite a stop', someText)
    .option('--signer <name>', 'who answers for the release')
    .option('--purpose <text>', 'what the release is for')
    .option(...THREADS_FLAG)
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      examples(
        'anonymize people.xlsx -o release.xlsx --report report.html',
        'anonymize may.csv -o out/may.csv --recipe recipe.json --record vault/may.json',
      ),
    );
  addRecipeFlags(command, { canSearch: true });
  addLeaveOutFlags(command);
  addReviewFlags(command);
  addReadingFlags(command);
  return command.action(async (file, flags) => {
    const { anonymize: run } = await import('./commands/anonymize.ts');
    finish(await withThreads(flags.threads, () => run(file, flags, terminal)));
  });
};

const review: Definition = (program, terminal, finish) => {
  const command = program
    .command('review')
    .description('judge a release made by any tool')
    .argument('<original>', 'the source')
    .argument('<release>', 'its release; columns are matched by name')
    .option('--holdout <file>', 'real rows that the release was not made from', someText)
    .option('--unit <column>', 'the id of the person or household, where one has several rows')
    .option('--weight <column>', 'a survey weight, for the utility checks')
    .option('--release-reading <recipe>', 'read the release as this recipe says', someText)
    .option(...THREADS_FLAG)
    .option(...REPORT_FLAG)
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      examples(
        'review people.csv synthetic.csv --report report.html',
        'review train.csv synthetic.csv --holdout test.csv --secret Diagnosis',
      ),
    );
  addReviewFlags(command);
  addReadingFlags(command);
  return command.action(async (original, release, flags) => {
    const { review: run } = await import('./commands/review.ts');
    finish(await withThreads(flags.threads, () => run(original, release, flags, terminal)));
  });
};

const verify: Definition = (program, terminal, finish) =>
  program
    .command('verify')
    .description('check a release against its audit record or its certificate')
    .argument('<record>', 'a record or a certificate, from anonymize or from the app')
    .option('--release <file>', 'the file to check; a certificate looks beside itself', someText)
    .option('--original <file>', 'the source, to repeat the run and its review', someText)
    .option(
      '--linked <file>',
      'a linked source that does not lie beside the original',
      repeatable(someText),
    )
    .option(EXCLUDE_FLAG, 'the list of people who were left out', someText)
    .option(
      '--signed-by <fingerprint>',
      'a key that you know; fail unless one of them signed',
      repeatable(someText),
    )
    .option(...THREADS_FLAG)
    .option(...JSON_FLAG)
    .addHelpText(
      'after',
      examples(
        'verify record.json --release release.xlsx --original people.xlsx',
        'verify received/certificate.json',
      ),
    )
    .action(async (record, flags) => {
      const { verify: run } = await import('./commands/verify.ts');
      finish(await withThreads(flags.threads, () => run(record, flags, terminal)));
    });

const signingKey: Definition = (program, terminal, finish) =>
  program
    .command('signing-key')
    .description('make the key that an office signs with, and show its fingerprint')
    .argument('<file>', 'where to keep it; a key that is there already is only shown', someText)
    .option(...JSON_FLAG)
    .addHelpText('after', examples('signing-key vault/office.pem'))
    .action(async (file, flags) =>
      finish(await (await import('./commands/signing-key.ts')).signingKey(file, flags, terminal)),
    );

const study: Definition = (program, terminal, finish) =>
  program
    .command('study')
    .description('run the simulation study of the published method')
    .option('--n <list>', 'numbers of rows, separated by commas', listOf(wholeNumber(1)))
    .option('--p <list>', 'numbers of columns, separated by commas', listOf(wholeNumber(1)))
    .option('--datasets <m>', 'datasets for each n and p', wholeNumber(1))
    .option('--distribution <name>', DISTRIBUTIONS.join(', '), oneOf(DISTRIBUTIONS))
    .option(...JSON_FLAG)
    .addHelpText('after', examples('study --n 25,100,400 --p 2,6 --datasets 1000'))
    .action(async (flags) => finish((await import('./commands/study.ts')).study(flags, terminal)));

/** A command's code is loaded only when it runs, which keeps help and mistakes quick. */
export function defineCommands(program: Command, terminal: Terminal, finish: Finish): void {
  for (const define of [inspect, anonymize, review, verify, signingKey, study])
    define(program, terminal, finish);
}
