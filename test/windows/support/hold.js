// hold.js FILE FLAGS SIGNAL: keeps FILE open until the file SIGNAL exists, or its folder is gone.
import { existsSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const [file, flags, signal] = process.argv.slice(2);
openSync(file, Number(flags));
console.log('held');
while (!existsSync(signal) && existsSync(dirname(signal))) await setTimeout(10);
