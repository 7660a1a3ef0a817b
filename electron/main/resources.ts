import { app } from 'electron';
import { join } from 'node:path';
import type { SampleName } from '../protocol/bridge.ts';

/** Packaged, these files lie beside the app's archive, where they are read as ordinary files. */
export function resourcePath(name: SampleName | 'icon.png'): string {
  return join(app.isPackaged ? process.resourcesPath : join(app.getAppPath(), 'resources'), name);
}
