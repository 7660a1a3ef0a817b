import type { EngineMethod, EngineRequest, EngineResponse } from './methods.ts';

export type ReadPurpose = 'source' | 'id-list' | 'recipe' | 'record' | 'release';
export type WritePurpose = 'release' | 'recipe' | 'record' | 'report-html' | 'report-pdf';

export type SampleName = 'sample.xlsx' | 'sample-visits.xlsx';

/** A file that the steward picked or dropped. The renderer names it by token, never by path. */
export interface PickedFile {
  readonly token: string;
  readonly name: string;
}

export interface Failure {
  /** `input` is the user's to mend; `engine-died` means that the engine has lost its tables. */
  readonly kind: 'input' | 'cancelled' | 'engine-died' | 'internal';
  readonly message: string;
}

export type Outcome<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly failure: Failure };

export interface CallProgress {
  readonly callId: number;
  readonly fraction: number;
  readonly stage: string;
}

/** `cancelled`: a call did not stop when asked, so the engine was stopped instead. */
export type RestartCause = 'died' | 'cancelled';

export type MenuCommand =
  | 'open'
  | 'open-sample'
  | 'open-visits'
  | 'load-recipe'
  | 'save-recipe'
  | 'run'
  | 'export'
  | 'undo'
  | 'redo'
  | 'history'
  | 'verify'
  | 'help'
  | 'notices';

/** What the menu and the warning on closing need to know. */
export interface WindowState {
  readonly hasSource: boolean;
  readonly hasUnexportedRelease: boolean;
}

export interface Preferences {
  readonly theme: 'system' | 'light' | 'dark';
  /** The name last signed with. */
  readonly signer: string;
  /** The offices whose signatures Verify knows. */
  readonly knownKeys?: { fingerprint: string; name: string }[];
}

/** What the page may know of the office's signing key. */
export interface OfficeKey {
  /** Absent where the key's file is damaged. */
  readonly fingerprint?: string;
  /** Whether the system encrypts it. */
  readonly isProtected: boolean;
}

export type KeyChange = 'make' | 'import' | 'remove';

export interface About {
  readonly version: string;
  readonly electron: string;
  readonly thirdPartyNotices: string;
}

/** All that the page can do, as `window.spectral`. Each `on…` returns its own undoing. */
export interface Bridge {
  call<M extends EngineMethod>(
    callId: number,
    method: M,
    request: EngineRequest<M>,
  ): Promise<Outcome<EngineResponse<M>>>;
  cancel(callId: number): void;
  onProgress(listener: (progress: CallProgress) => void): () => void;
  /** The engine has started afresh and holds no table. Tokens stay valid. */
  onEngineRestart(listener: (cause: RestartCause) => void): () => void;

  pickFile(purpose: ReadPurpose): Promise<PickedFile | null>;
  /** The ending of `suggestedName` decides the format offered first. A release gets a new folder. */
  pickTarget(purpose: WritePurpose, suggestedName: string): Promise<PickedFile | null>;
  dropFile(file: File): Promise<PickedFile | null>;
  sampleFile(name: SampleName): Promise<PickedFile>;
  recentFiles(): Promise<PickedFile[]>;
  clearRecentFiles(): Promise<void>;
  onRecentFilesCleared(listener: () => void): () => void;
  /** A source given at launch, by the system or from the menu of recent files. */
  onOpenFile(listener: (file: PickedFile) => void): () => void;
  showInFolder(token: string): void;

  onMenuCommand(listener: (command: MenuCommand) => void): () => void;
  setWindowState(state: WindowState): void;
  preferences(): Promise<Preferences>;
  setPreferences(preferences: Preferences): Promise<void>;
  officeKey(): Promise<OfficeKey | null>;
  /** A key is never replaced, and is removed only once the steward has told a native dialog so. */
  changeOfficeKey(change: KeyChange): Promise<Outcome<OfficeKey | null>>;
  about(): Promise<About>;
}
