#!/usr/bin/env node
import { EXIT } from './exit-codes.ts';
import { Terminal } from './output/terminal.ts';
import { runCommandLine } from './program.ts';

let outputLost = false;

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early; the files asked for are still written.
    if (error.code === 'EPIPE' || stream === process.stderr || outputLost) return;
    outputLost = true;
    process.stderr.write(`Error: Cannot write the output (${error.code}). Check where it goes.\n`);
    process.exitCode = EXIT.badInput;
  });
}

// Setting the code, where process.exit would cut it off, lets long output drain into a pipe.
const code = await runCommandLine(
  process.argv.slice(2),
  new Terminal(process.stdout, process.stderr),
);
if (!outputLost) process.exitCode = code;
