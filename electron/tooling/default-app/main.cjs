// Makes `electron FOLDER` work on the fallback binary as it does on the official one, so that
// one cached copy serves every checkout.
/* eslint-disable @typescript-eslint/no-require-imports -- Electron 25 loads CommonJS only. */
const { app } = require('electron');
const { join, resolve } = require('node:path');

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')));
const manifest = require(join(folder, 'package.json'));

process.defaultApp = true;
app.setName(manifest.productName);
app.setVersion(manifest.version);
app.setAppPath(folder);
require(join(folder, manifest.main));
