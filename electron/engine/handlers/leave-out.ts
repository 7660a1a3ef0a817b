import { InputError } from '../../../core/base/errors.ts';
import { unitsBy } from '../../../core/recipe/units/grouping.ts';
import { withSettledUnits } from '../../../core/recipe/units/settle-units.ts';
import { allRows } from '../../../core/table/take.ts';
import { countUnits } from '../../../core/table/units.ts';
import { leaveOut } from '../../../core/workflow/leave-out/leave-out.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

export function leaveOutHandlers(
  cache: TableCache,
): Handlers<'openList' | 'countLeftOut' | 'countKeptPeople'> {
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

    async countKeptPeople({ source, exclude, recipe: chosen }, context) {
      const whole = await cache.source(source, context);
      const recipe = withSettledUnits(whole.table, chosen);
      const { table } = leaveOut(whole, recipe, await cache.list(exclude, context)).source;
      return countUnits(allRows(table.rowCount), unitsBy(table, recipe.units?.by ?? []));
    },
  };
}
