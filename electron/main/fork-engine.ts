import { utilityProcess, type UtilityProcess } from 'electron';
import { join } from 'node:path';

export function forkEngine(dataFolder: string): UtilityProcess {
  return utilityProcess.fork(join(__dirname, 'engine.cjs'), [dataFolder], {
    serviceName: 'Spectral Anonymizer engine',
    // Whatever a library or a crash prints may quote the source.
    stdio: 'ignore',
  });
}
