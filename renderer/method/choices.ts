import type { Mode, Protection, Variant } from '../../core/recipe/recipe.ts';

export interface Choice<Value> {
  readonly value: Value;
  readonly does: string;
  readonly gains: string;
  readonly costs: string;
}

export const VARIANT_CHOICES: readonly Choice<Variant>[] = [
  {
    value: 'O',
    does: 'Draws every row afresh from the table’s overall shape.',
    gains: 'The most private: no row stems from one person.',
    costs: 'In paper mode, averages shift a little.',
  },
  {
    value: 'P',
    does: 'Deals the parts of each row out among other rows.',
    gains: 'Averages stay exact even in paper mode.',
    costs: 'With few columns, real values can come back.',
  },
  {
    value: 'J',
    does: 'Mirrors each row at random about the table’s centre.',
    gains: 'Each row stays as unusual as it was.',
    costs: 'The least private: rows can often be traced.',
  },
];

export const MODE_CHOICES: readonly Choice<Mode>[] = [
  {
    value: 'realistic',
    does: 'Values look real: in range, and rounded as yours are.',
    gains: 'Fit for tables, charts and most analyses.',
    costs: 'Averages and correlations are close, not exact.',
  },
  {
    value: 'moments',
    does: 'Numbers without blanks keep their exact averages and correlations.',
    gains: 'Linear regressions on them are exact.',
    costs: 'Values can be impossible, such as a negative age.',
  },
  {
    value: 'paper',
    does: 'The published method, extended to labels and blanks.',
    gains: 'The paper’s theorems cover bell-shaped numbers.',
    costs: 'Impossible values, and less precise estimates.',
  },
  {
    value: 'private',
    does: 'Made from noisy counts alone, with differential privacy.',
    gains: 'A proof that holds against any attacker.',
    costs: 'Needs thousands of people. Rare things are lost.',
  },
];

export const PROTECTION_CHOICES: readonly Choice<Protection>[] = [
  {
    value: 'standard',
    does: 'Enough for most tables.',
    gains: 'Analyses come closest to your own.',
    costs: 'A small study with many columns may not pass.',
  },
  {
    value: 'strong',
    does: 'More noise, and less detail.',
    gains: 'Harder to tell who took part.',
    costs: 'Weak relations may be lost.',
  },
  {
    value: 'strongest',
    does: 'The most noise, and the least detail.',
    gains: 'Hardest to tell who took part.',
    costs: 'Only clear relations are kept.',
  },
];
