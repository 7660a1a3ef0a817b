import type { CallProgress, Outcome, ReadPurpose, WritePurpose } from './bridge.ts';

export type FileUse =
  | { readonly access: 'read'; readonly purpose: ReadPurpose }
  | { readonly access: 'write'; readonly purpose: WritePurpose };

/** Leave to use one file in one way, given because the steward picked it for that. */
export type Grant = FileUse & { readonly token: string; readonly path: string };

export interface Call {
  readonly callId: number;
  readonly method: string;
  readonly request: unknown;
  /** The office's key in PEM. The main process adds it to an export, and the page never has it. */
  readonly signingKey?: string;
}

/** From the main process to the engine. */
export type ToEngine =
  | { readonly type: 'grant'; readonly grant: Grant }
  | { readonly type: 'call'; readonly call: Call }
  | { readonly type: 'cancel'; readonly callId: number }
  | { readonly type: 'printed'; readonly callId: number; readonly pdf: Uint8Array | null };

/** From the engine to the main process. */
export type FromEngine =
  | { readonly type: 'ready' }
  | { readonly type: 'progress'; readonly progress: CallProgress }
  | { readonly type: 'outcome'; readonly callId: number; readonly outcome: Outcome<unknown> }
  | { readonly type: 'print'; readonly callId: number; readonly html: string };

export const CANCELLED: Outcome<never> = {
  ok: false,
  failure: { kind: 'cancelled', message: 'Cancelled.' },
};
