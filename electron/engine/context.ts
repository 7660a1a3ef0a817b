import type { Progress } from '../../core/base/progress.ts';
import type { ReadPurpose, WritePurpose } from '../protocol/bridge.ts';

/** What the engine lends to one call. */
export interface CallContext {
  /** Throws `CancelledError` once the steward has cancelled. */
  readonly progress: Progress;
  /** The app's own folder, where records are kept. */
  readonly dataFolder: string;
  /** The office's key in PEM, for an export that is to be signed. */
  readonly signingKey?: string;
  /** Throws unless the steward picked this file for this purpose. */
  pathToRead(token: string, purpose: ReadPurpose): string;
  pathToWrite(token: string, purpose: WritePurpose): string;
  renderPdf(html: string): Promise<Uint8Array>;
}
