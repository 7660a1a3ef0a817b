// Loaded before the command line. It changes nothing, and notes in the folder WITNESS_FOLDER which
// system this is, and each time that the system refuses a file.
import { appendFileSync, promises, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';

const folder = process.env.WITNESS_FOLDER;
writeFileSync(join(folder, 'platform'), process.platform);

for (const name of ['open', 'copyFile', 'rename', 'rm']) {
  const real = promises[name];
  promises[name] = (...args) =>
    real(...args).catch((error) => {
      if (['EBUSY', 'EPERM'].includes(error.code))
        appendFileSync(join(folder, 'refusals'), `${name} ${error.code}\n`);
      throw error;
    });
}
syncBuiltinESMExports();
