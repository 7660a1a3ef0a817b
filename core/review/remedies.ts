import { count } from '../wording/text.ts';
import type { Making } from './evidence/evidence.ts';
import type { Remedy } from './finding.ts';

const GROUP_GROWTH = 4;

export const USE_O: Remedy = {
  text: 'Use variant O, which keeps nothing of any single row.',
  action: { label: 'Use variant O', change: { variant: 'O' } },
};

const REALISTIC: Remedy['action'] = { label: 'Use realistic mode', change: { mode: 'realistic' } };

/** The next step towards privacy from the settings that made the release. */
export function morePrivate(making: Making | undefined): Remedy {
  if (!making) {
    return {
      text: 'Make the release again with stronger settings, or anonymize the source with this app’s defaults.',
    };
  }
  const { recipe, grouping, source } = making;
  if (recipe.variant !== 'O') return USE_O;
  if (recipe.mode !== 'realistic') {
    return {
      text: 'Use realistic mode, which smooths rare and extreme values.',
      action: REALISTIC,
    };
  }
  if (grouping.size === null || grouping.count === 1) {
    return {
      text: 'These are already the most private settings. Release fewer columns, or a source with more rows.',
    };
  }
  const text = 'Use larger groups, so that each person is mixed with more others.';
  const groupSize = grouping.size * GROUP_GROWTH;
  const action: Remedy['action'] =
    groupSize * 2 > source.rowCount
      ? { label: 'Use one group', change: { groupSize: 'single' } }
      : { label: `Use groups of ${count(groupSize)} or more`, change: { groupSize } };
  return { text, action };
}

/** The next step towards rows that look real; `otherwise` where no setting would help. */
export function moreRealistic(making: Making | undefined, otherwise: string): Remedy {
  if (making && making.recipe.mode !== 'realistic') {
    return {
      text: 'Use realistic mode, which keeps the range and shape of each column.',
      action: REALISTIC,
    };
  }
  if (making && making.recipe.groupSize !== 'auto') {
    return {
      text: 'Let the app choose the group size. It takes the smallest that its rehearsal finds private enough.',
      action: { label: 'Choose the group size for me', change: { groupSize: 'auto' } },
    };
  }
  return { text: otherwise };
}

/** For errors in correlations and regressions, which moments mode does not make. */
export function exactRelations(making: Making | undefined): Remedy {
  if (!making || making.recipe.mode === 'moments') {
    return {
      text: 'Tell analysts to confirm on the source any finding that rests on these relations.',
    };
  }
  return {
    text: 'If these relations matter more than realistic values, use moments mode, which keeps them exactly among complete numeric columns.',
    action: { label: 'Use moments mode', change: { mode: 'moments' } },
  };
}
