import { partOf, type Progress } from '../../../core/base/progress.ts';
import { answerGuess } from '../../../core/formats/answer-guess.ts';
import type { Source, SourceInfo } from '../../../core/formats/source.ts';
import { fitRecipe } from '../../../core/recipe/fit.ts';
import { profileColumn } from '../../../core/recipe/profile.ts';
import { proposeRecipe } from '../../../core/recipe/propose.ts';
import { rolesFor } from '../../../core/recipe/roles.ts';
import { findUnits } from '../../../core/recipe/units/find-units.ts';
import type { Table } from '../../../core/table/table.ts';
import type { ColumnView } from '../../protocol/views.ts';
import { blockOf } from './block.ts';
import { headOf } from './column-head.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

const LOOKING = 'Looking at the columns';

function infoOf(source: Source): SourceInfo {
  const { format, sha256, sheets, sheet, headerRow, reading, guesses, notices } = source;
  return { format, sha256, sheets, sheet, headerRow, reading, guesses, notices };
}

function columnViews({ columns }: Table, progress: Progress): ColumnView[] {
  return columns.map((column, index) => {
    progress(index / columns.length);
    return { ...headOf(column), profile: profileColumn(column), roles: rolesFor(column.type) };
  });
}

export function sourceHandlers(
  cache: TableCache,
): Handlers<'openSource' | 'answerGuess' | 'sourceCells'> {
  return {
    async openSource({ token, reading, saved }, context) {
      const progress = partOf(context.progress, 0, 0.7, 'Reading the file');
      const source = await cache.open(token, reading, { ...context, progress });
      const { table } = source;
      const proposing = partOf(context.progress, 0.7, 0.85, LOOKING);
      const proposal = saved
        ? fitRecipe({ ...saved, reading: source.reading }, table, proposing)
        : proposeRecipe(table, source.reading, proposing);
      const columns = columnViews(table, partOf(context.progress, 0.85, 1, LOOKING));
      return {
        info: infoOf(source),
        rowCount: table.rowCount,
        columns,
        proposal,
        hasValueLabels: table.columns.some(({ declared }) => declared?.codes?.length),
        repeatsIn: findUnits(table)?.by,
      };
    },

    async answerGuess({ source, guess, value }, context) {
      const { reading, guesses } = await cache.source(source, context);
      return answerGuess(reading, guesses[guess], value);
    },

    async sourceCells(request, context) {
      const { table, rowNumbers } = await cache.source(request.source, context);
      return blockOf(table, request, (row) => rowNumbers[row]);
    },
  };
}
