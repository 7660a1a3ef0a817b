import { partOf, type Progress } from '../../../core/base/progress.ts';
import { answerGuess } from '../../../core/formats/answer-guess.ts';
import type { Source, SourceInfo } from '../../../core/formats/source.ts';
import { fitRecipe } from '../../../core/recipe/fit.ts';
import { idColumnsOf } from '../../../core/recipe/linked/linked-recipe.ts';
import { examineLink } from '../../../core/recipe/linked/links.ts';
import { countOwners, NOBODY } from '../../../core/recipe/linked/match-ids.ts';
import { proposalWithId, proposeIds, withId } from '../../../core/recipe/linked/propose-link.ts';
import { profileColumn } from '../../../core/recipe/profile.ts';
import { proposeRecipe } from '../../../core/recipe/propose.ts';
import { rolesFor } from '../../../core/recipe/roles.ts';
import { findUnits } from '../../../core/recipe/units/find-units.ts';
import type { Table } from '../../../core/table/table.ts';
import { findLinkableSheets } from '../../../core/workflow/linked-sources.ts';
import type { EngineRequest } from '../../protocol/methods.ts';
import type { ColumnView, SourceView } from '../../protocol/views.ts';
import type { CallContext } from '../context.ts';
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

async function openSource(
  cache: TableCache,
  { token, reading, saved, people }: EngineRequest<'openSource'>,
  context: CallContext,
): Promise<SourceView> {
  const owners = people && {
    ...(await cache.source(people.source, context)),
    recipe: people.recipe,
  };
  const whileReading = {
    ...context,
    progress: partOf(context.progress, 0, 0.7, 'Reading the file'),
  };
  const source = people
    ? await cache.openLinked(token, reading, whileReading)
    : await cache.open(token, reading, whileReading);
  const { table } = source;

  const proposing = partOf(context.progress, 0.7, 0.85, LOOKING);
  const proposal = saved
    ? fitRecipe({ ...saved, reading: source.reading }, table, proposing)
    : proposeRecipe(table, source.reading, proposing);
  const hasSavedId = saved && idColumnsOf(proposal.recipe).length > 0;
  const joinIds = owners && !hasSavedId && proposeIds(owners, { table, recipe: proposal.recipe });

  const columns = columnViews(table, partOf(context.progress, 0.85, 1, LOOKING));
  const units = findUnits(table);
  return {
    info: infoOf(source),
    rowCount: table.rowCount,
    columns,
    proposal: joinIds ? proposalWithId(proposal, table, joinIds.linked) : proposal,
    ...(joinIds && { peopleRecipe: withId(owners.recipe, joinIds.people) }),
    hasValueLabels: table.columns.some(({ declared }) => declared?.codes?.length),
    repeatsIn: units?.by,
    isUnsureOfPeople: units?.isSure === false,
  };
}

export function sourceHandlers(
  cache: TableCache,
): Handlers<'openSource' | 'linkableSheets' | 'examineLinks' | 'answerGuess' | 'sourceCells'> {
  return {
    openSource: (request, context) => openSource(cache, request, context),

    async linkableSheets({ source, recipe }, context) {
      return findLinkableSheets(await cache.source(source, context), recipe, context.progress);
    },

    async examineLinks(request, context) {
      const study = await cache.study(request, context);
      return (request.linked ?? []).map((_, at) => {
        const { link, problem } = examineLink(study, request.recipe, at);
        const owners = link?.owners ?? new Int32Array(0);
        const orphans = owners.filter((owner) => owner === NOBODY).length;
        return { people: countOwners(owners), orphans, problem };
      });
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
