import { strongerProtection } from '../wording/protection.ts';
import type { Provenance } from './evidence/evidence.ts';
import type { Remedy } from './finding.ts';

export const USE_O: Remedy = {
  text: 'Use variant O, which keeps nothing of any single row.',
  action: { label: 'Use variant O', change: { variant: 'O' } },
};

export const REALISTIC: Remedy['action'] = {
  label: 'Use realistic mode',
  change: { mode: 'realistic' },
};

export const TO_COLUMNS: Remedy['goTo'] = { label: 'Go to the columns', place: 'Columns' };

export const MORE_PEOPLE: Remedy = {
  text: 'Use a source with more people, or publish only summary figures.',
  goTo: { label: 'Open another file', place: 'Open' },
};

export const USE_MOMENTS: Remedy = {
  text: 'If these relations matter more than realistic values, use moments mode, which keeps them exactly among complete numeric columns. It keeps totals exactly too, so never use it twice for the same people: one release could be subtracted from the other.',
  action: { label: 'Use moments mode', change: { mode: 'moments' } },
};

/** The variant or mode that would be safer than those that made the release, if any. */
export function saferSettings(provenance: Provenance | undefined): Remedy | undefined {
  if (provenance && provenance.recipe.variant !== 'O') return USE_O;
  if (!provenance || provenance.recipe.mode === 'realistic') return undefined;
  return {
    text: 'Use realistic mode, which adds noise, and smooths rare and extreme values.',
    action: REALISTIC,
  };
}

/** Stronger protection, where the release was made with less than the strongest. */
export function moreProtection(provenance: Provenance | undefined): Remedy | undefined {
  const protection = provenance && strongerProtection(provenance.recipe);
  if (!protection) return undefined;
  return {
    text: 'Use stronger protection, which keeps every column but adds noise and keeps less detail. If even the strongest does not pass, release fewer columns.',
    action: { label: 'Find the lightest protection that passes', change: { protection } },
    goTo: { label: 'Choose fewer columns', place: 'Columns' },
  };
}

/** The next step towards privacy from the settings that made the release. */
export function morePrivate(provenance: Provenance | undefined): Remedy {
  if (!provenance)
    return {
      text: 'Make the release again with stronger settings, or anonymize the source with this app’s defaults.',
    };
  const settings = saferSettings(provenance);
  if (settings) return settings;
  if (provenance.grouping.size === null) {
    return (
      moreProtection(provenance) ?? {
        text: 'These are already the most private settings. Release fewer or coarser columns, or a source with more people.',
        goTo: TO_COLUMNS,
      }
    );
  }
  return {
    text: 'Use one group, so that each person is mixed with all others, or release fewer or coarser columns.',
    action: { label: 'Use one group', change: { groupSize: 'single' } },
    goTo: TO_COLUMNS,
  };
}

/** The next step towards rows that look real; `otherwise` where no setting would help. */
export function moreRealistic(provenance: Provenance | undefined, otherwise: Remedy): Remedy {
  if (provenance && provenance.recipe.mode !== 'realistic') {
    return {
      text: 'Use realistic mode, which keeps the range and shape of each column.',
      action: REALISTIC,
    };
  }
  if (provenance && provenance.recipe.groupSize !== 'auto') {
    return {
      text: 'Use groups of the usual size, which follow the source more closely.',
      action: { label: 'Use the standard group size', change: { groupSize: 'auto' } },
    };
  }
  return otherwise;
}

export const KEEP_RELATIONS: Remedy = {
  text: 'Release fewer columns, which lets weaker relations through, or tell analysts to confirm on the source any finding that rests on these relations.',
  goTo: TO_COLUMNS,
};

/** For errors in correlations and linear regressions, which moments mode does not make. */
export function exactRelations(provenance: Provenance | undefined): Remedy {
  if (provenance && provenance.recipe.mode !== 'moments' && !provenance.recipe.units?.by.length)
    return USE_MOMENTS;
  return KEEP_RELATIONS;
}
