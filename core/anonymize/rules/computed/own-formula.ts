import { parseColumnFormulas } from '../../../formula/column-formulas.ts';
import { formulasInForce } from '../../../recipe/formulas.ts';
import type { Recipe } from '../../../recipe/recipe.ts';
import { listed } from '../../../wording/text.ts';
import type { Field } from '../../field.ts';
import { strayRows, type Setting } from '../../noise.ts';
import { quantitiesOf, roundingOf } from '../quantities.ts';
import { nearlyAlways, type ComputedKind, type Formula } from '../rule.ts';
import { calculatorOf } from './calculator.ts';

/** A formula that the steward wrote. */
export interface OwnFormula extends Formula {
  readonly kind: 'formula';
}

const BLANK_SLIPS = 0.01;

export const ownFormula: ComputedKind<OwnFormula> = {
  find: () => [],
  describe: (_, [result, ...inputs]) =>
    `${result} follows by a formula from ${listed(inputs, Infinity)}`,
};

/** The recipe's formulas. They hold in the release, whatever the source says. */
export function ownFormulas(
  recipe: Recipe,
  fields: readonly Field[],
  setting: Setting,
): OwnFormula[] {
  const names = fields.map(({ name }) => name);
  return parseColumnFormulas(formulasInForce(recipe), names).map(({ column, inputs, formula }) => {
    const positions = [column, ...inputs].map((name) => names.indexOf(name));
    const target = fields[positions[0]];
    const [result] = quantitiesOf([target]);
    const tolerance = result ? roundingOf(result) : 0;
    const rule = { kind: 'formula', fields: positions, formula, tolerance } as const;
    const calculate = calculatorOf(rule, fields);
    const isBlankAlike = (row: number): boolean =>
      Number.isNaN(calculate(row)) === Number.isNaN(target.values[row]);
    return {
      ...rule,
      setsBlanks: nearlyAlways(target.values.length, isBlankAlike, BLANK_SLIPS, strayRows(setting)),
    };
  });
}
