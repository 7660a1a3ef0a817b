import type { BrowserWindow } from 'electron';
import type { Engine } from './engine.ts';
import type { Grants } from './grants.ts';
import type { LaunchFiles } from './launch-files.ts';
import type { OfficeKeyStore } from './office-key.ts';
import type { PageState } from './page-state.ts';
import type { Settings } from './settings.ts';
import type { Sources } from './sources.ts';

/** The parts of the main process that the page's requests and the menu act on. */
export interface Desktop {
  readonly window: BrowserWindow;
  readonly engine: Engine;
  readonly grants: Grants;
  readonly sources: Sources;
  readonly settings: Settings;
  readonly officeKey: OfficeKeyStore;
  readonly page: PageState;
  readonly launchFiles: LaunchFiles;
}
