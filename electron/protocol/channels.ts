import { z } from 'zod';
import type {
  About,
  CallProgress,
  MenuCommand,
  OfficeKey,
  Outcome,
  PickedFile,
  Preferences,
  RestartCause,
} from './bridge.ts';
import { knownKeySchema } from './known-key.ts';

const callId = z.int().nonnegative();
const nothing = z.undefined();

export const preferencesSchema = z.strictObject({
  theme: z.enum(['system', 'light', 'dark']),
  signer: z.string().max(1000),
  knownKeys: z.array(knownKeySchema).optional(),
});

/** What the preload may ask of the main process, which validates each payload with these. */
export const payloadSchemas = {
  /** The engine validates `method` and `request` in its turn. */
  call: z.strictObject({ callId, method: z.string(), request: z.unknown() }),
  cancel: callId,
  pickFile: z.enum(['source', 'id-list', 'recipe', 'record', 'release']),
  pickTarget: z.strictObject({
    purpose: z.enum(['release', 'recipe', 'record', 'report-html', 'report-pdf']),
    suggestedName: z.string().max(1000),
  }),
  /** The only path on any channel. The preload reads it off a real `File`; the page cannot. */
  dropFile: z.string().min(1),
  sampleFile: z.enum(['sample.xlsx', 'sample-visits.xlsx']),
  recentFiles: nothing,
  clearRecentFiles: nothing,
  listenForFiles: nothing,
  showInFolder: z.string(),
  setWindowState: z.strictObject({ hasSource: z.boolean(), hasUnexportedRelease: z.boolean() }),
  preferences: nothing,
  setPreferences: preferencesSchema,
  officeKey: nothing,
  changeOfficeKey: z.enum(['make', 'import', 'remove']),
  about: nothing,
};

interface Answers {
  call: Outcome<unknown>;
  pickFile: PickedFile | null;
  pickTarget: PickedFile | null;
  dropFile: PickedFile | null;
  sampleFile: PickedFile;
  recentFiles: PickedFile[];
  preferences: Preferences;
  officeKey: OfficeKey | null;
  changeOfficeKey: Outcome<OfficeKey | null>;
  about: About;
}

export type Channel = keyof typeof payloadSchemas;
export type Payload<C extends Channel> = z.infer<(typeof payloadSchemas)[C]>;
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- It is a return type.
export type Answer<C extends Channel> = C extends keyof Answers ? Answers[C] : void;

/** What the main process tells the page unasked. */
export interface PageEvents {
  progress: CallProgress;
  engineRestart: RestartCause;
  openFile: PickedFile;
  recentFilesCleared: undefined;
  menuCommand: MenuCommand;
}
