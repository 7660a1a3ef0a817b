import type { Field } from '../field.ts';
import type { Structure } from '../rules/structure.ts';
import type { Settings } from '../settings.ts';
import type { Panel } from '../units/dynamics.ts';
import type { Transitions } from '../units/steps.ts';

/** Rows as the model sees them, with each offset or change in place of its measure. */
export interface Observations {
  readonly fields: readonly Field[];
  /** Whose each row is, where a unit has several. */
  readonly units?: Int32Array;
}

export interface Contents {
  readonly settings: Settings;
  readonly rows: Observations;
  readonly first: { readonly structure: Structure; readonly observations: Observations };
  readonly later?: { readonly structure: Panel; readonly observations?: Transitions };
}

/**
 * All that may be known of the source by whatever leaves the office. Its private field keeps any
 * look-alike from passing for one, and the linter lets only protect/ construct it.
 */
export class ProtectedSample {
  readonly #contents: Contents;

  constructor(contents: Contents) {
    this.#contents = contents;
  }

  get settings(): Settings {
    return this.#contents.settings;
  }

  /** The sample in the release's columns, with its units in random order. */
  get rows(): Observations {
    return this.#contents.rows;
  }

  /** Each unit's first row. Where a unit has several, their number is one more field. */
  get first(): Contents['first'] {
    return this.#contents.first;
  }

  /** The rows after a unit's first. There are no observations where too few units have any. */
  get later(): Contents['later'] {
    return this.#contents.later;
  }
}
