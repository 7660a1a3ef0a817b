import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { allRows } from '../../table/take.ts';
import type { Field } from '../field.ts';
import type { Model } from '../model/model.ts';
import { drawFirstRows, type Given } from './first-rows.ts';
import { drawLaterRows } from './later-rows.ts';
import { drawLinear } from './linear/draw-linear.ts';
import { rake } from './rake.ts';

/** New rows, with the units in random order. */
export interface Drawn {
  readonly fields: readonly Field[];
  /** Where a unit has several rows: each row's, rising from 0. */
  readonly units?: Int32Array;
}

/** Draws a release that keeps the model's rules. It has the model and a key, and no source. */
export function draw(model: Model, key: Key, progress: Progress, given: Given = new Map()): Drawn {
  if (model.kind === 'linear') return { fields: drawLinear(model, key, progress) };
  const { later, weights } = model;
  const share = later ? 0.3 : 0.95;
  const first = drawFirstRows(
    model,
    deriveKey(key, 'first rows'),
    partOf(progress, 0, share),
    given,
  );
  const drawn: Drawn = later
    ? drawLaterRows(
        first,
        later,
        model.settings,
        deriveKey(key, 'later rows'),
        partOf(progress, share, 0.95),
      )
    : { fields: first };
  if (weights) {
    const isShared = later?.structure.constant.includes(weights.field);
    const owners = (isShared && drawn.units) || allRows(drawn.fields[0].values.length);
    rake(drawn.fields, owners, weights);
  }
  return drawn;
}
