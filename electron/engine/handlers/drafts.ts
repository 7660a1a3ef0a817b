import { join } from 'node:path';
import { DRAFTS_FOLDER } from '../../protocol/draft.ts';
import type { SourceRef } from '../../protocol/methods.ts';
import type { CallContext } from '../context.ts';
import { draftKeyOf, forgetDraft, loadDraft, saveDraft, type DraftKey } from '../draft-store.ts';
import type { Handlers } from './types.ts';

const folderOf = ({ dataFolder }: CallContext): string => join(dataFolder, DRAFTS_FOLDER);

export function draftHandlers(): Handlers<'loadDraft' | 'keepDraft'> {
  /** Making a key reads the whole source, and every change of a setting needs it. */
  let last: { sha256: string; key: DraftKey } | undefined;

  async function keyFor({ token, sha256 }: SourceRef, context: CallContext): Promise<DraftKey> {
    const path = context.pathToRead(token, 'source');
    if (last?.sha256 !== sha256) {
      last = { sha256, key: await draftKeyOf(path, sha256, context.progress) };
    }
    return last.key;
  }

  return {
    async loadDraft({ source }, context) {
      return loadDraft(folderOf(context), await keyFor(source, context));
    },

    async keepDraft({ source, draft }, context) {
      const key = await keyFor(source, context);
      if (draft) await saveDraft(folderOf(context), key, draft);
      else await forgetDraft(folderOf(context), key);
      return 'saved' as const;
    },
  };
}
