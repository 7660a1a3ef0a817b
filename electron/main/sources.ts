import { rm, stat } from 'node:fs/promises';
import type { PickedFile } from '../protocol/bridge.ts';
import type { Grants } from './grants.ts';
import type { Settings } from './settings.ts';

const MOST_RECENT_FILES = 8;

const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );

/** The sources that the steward opens, and the list of recent ones. The system's is not used. */
export class Sources {
  constructor(
    private readonly settings: Settings,
    private readonly grants: Grants,
    private readonly draftsFolder: string,
  ) {}

  open(path: string): PickedFile {
    const others = this.settings.current.recentFiles.filter((other) => other !== path);
    void this.settings.update({ recentFiles: [path, ...others].slice(0, MOST_RECENT_FILES) });
    return this.grants.toRead(path, 'source');
  }

  /** Files that are away are left out but not forgotten: their drive may come back. */
  async recent(): Promise<PickedFile[]> {
    const paths = this.settings.current.recentFiles;
    const present = await Promise.all(paths.map(isFile));
    return paths.filter((_, i) => present[i]).map((path) => this.grants.toRead(path, 'source'));
  }

  /** The settings that were kept for them go too. */
  async clearRecent(): Promise<void> {
    await this.settings.update({ recentFiles: [] });
    await rm(this.draftsFolder, { recursive: true, force: true, maxRetries: 3 });
  }
}
