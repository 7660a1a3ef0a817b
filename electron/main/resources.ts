import { app } from 'electron';
import { join } from 'node:path';

/** Packaged, these files lie beside the app's archive, where they are read as ordinary files. */
export function resourcePath(name: 'sample.xlsx' | 'icon.png'): string {
  return join(app.isPackaged ? process.resourcesPath : join(app.getAppPath(), 'resources'), name);
}
