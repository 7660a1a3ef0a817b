import { utilityProcess, type UtilityProcess } from 'electron';
import { join } from 'node:path';

export function forkEngine(dataFolder: string): UtilityProcess {
  const child = utilityProcess.fork(join(__dirname, 'engine.cjs'), [dataFolder], {
    serviceName: 'Spectral Anonymizer engine',
    // Whatever a library or a crash prints may quote the source.
    stdio: 'ignore',
  });
  // Unheard, a fatal error in the engine would be thrown in this process. `exit` follows it.
  return child.on('error', () => {});
}
