import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import type { ParsedFormula } from '../../formula/column-formulas.ts';
import type { Table } from '../../table/table.ts';
import { buildTable } from './draw/build-table.ts';
import { drawAnswers } from './draw/draw-answers.ts';
import { fitBurt } from './fit/burt.ts';
import type { Measurements } from './learn/measure.ts';

/** New rows from the noisy counts. Nothing here can weaken the guarantee, since it has no source. */
export function synthesize(
  measured: Measurements,
  formulas: readonly ParsedFormula[],
  random: RandomStream,
  progress: Progress,
): Table {
  progress(0, 'Fitting the model');
  const burt = fitBurt(measured);
  const drawn = drawAnswers(measured, burt, random, partOf(progress, 0.1, 0.9, 'Drawing new rows'));
  return buildTable(measured, drawn, formulas);
}
