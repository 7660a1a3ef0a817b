import { InputError } from '../../../core/base/errors.ts';
import { leaveOut } from '../../../core/workflow/leave-out/leave-out.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

export function leaveOutHandlers(cache: TableCache): Handlers<'openList' | 'countLeftOut'> {
  return {
    async openList({ token }, context) {
      const { sha256 } = await cache.openList(token, context);
      return { sha256 };
    },

    async countLeftOut(request, context) {
      const study = await cache.study(request, context);
      try {
        const list = await cache.list(request.exclude, context);
        return { leftOut: leaveOut(study, request.recipe, list).leftOut };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A further line marks a place for a terminal.
        return { problem: error.message.split('\n')[0] };
      }
    },
  };
}
