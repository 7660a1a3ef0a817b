import type { Check } from './check.ts';
import { attacks } from './privacy/attacks.ts';
import { closeness } from './privacy/closeness.ts';
import { copies } from './privacy/copies.ts';
import { earlierReleases } from './privacy/earlier-releases.ts';
import { exceptions } from './privacy/exceptions.ts';
import { membership } from './privacy/membership.ts';
import { outliers } from './privacy/outliers.ts';
import { realValues } from './privacy/real-values.ts';
import { spectralLinkage } from './privacy/spectral-linkage.ts';
import { structure } from './privacy/structure.ts';
import { associations } from './utility/associations.ts';
import { assumptions } from './utility/assumptions.ts';
import { consistency } from './utility/consistency.ts';
import { correlations } from './utility/correlations.ts';
import { distributions } from './utility/distributions.ts';
import { gaps } from './utility/gaps.ts';
import { histories } from './utility/histories.ts';
import { regression } from './utility/regression.ts';
import { standardErrors } from './utility/standard-errors.ts';
import { tellApart } from './utility/tell-apart.ts';
import { theorems } from './utility/theorems.ts';

const PRIVACY = [
  copies,
  closeness,
  realValues,
  outliers,
  exceptions,
  membership,
  attacks,
  spectralLinkage,
  structure,
  earlierReleases,
];
const UTILITY = [
  distributions,
  correlations,
  associations,
  gaps,
  consistency,
  histories,
  tellApart,
  regression,
  standardErrors,
  theorems,
  assumptions,
];
export const CHECKS: readonly Check[] = [...PRIVACY, ...UTILITY];

export const isAboutPrivacy = (check: Check): boolean => !UTILITY.includes(check);
