import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { PickedFile, ReadPurpose, WritePurpose } from '../protocol/bridge.ts';
import type { FileUse, Grant } from '../protocol/engine-messages.ts';

/** The files that the steward has chosen. The page gets a token for each; the engine, its path. */
export class Grants {
  private readonly grants: Grant[] = [];

  constructor(private readonly onGrant: (grant: Grant) => void) {}

  toRead(path: string, purpose: ReadPurpose): PickedFile {
    return this.grant(path, { access: 'read', purpose });
  }

  toWrite(path: string, purpose: WritePurpose): PickedFile {
    return this.grant(path, { access: 'write', purpose });
  }

  pathOf(token: string): string | undefined {
    return this.grants.find((grant) => grant.token === token)?.path;
  }

  /** Each choice has a token of its own: a file that is chosen again may have changed since. */
  private grant(path: string, use: FileUse): PickedFile {
    const grant = { ...use, path, token: randomUUID() };
    this.grants.push(grant);
    this.onGrant(grant);
    return { token: grant.token, name: basename(path) };
  }
}
