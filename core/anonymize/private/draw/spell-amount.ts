import type { Spelling } from '../column-plan.ts';
import { fieldsOf, fillTemplate } from '../notations.ts';
import { MARKS } from '../question.ts';

/** A whole number of steps, without the error of the product's last bit. */
export function inUnits(steps: number, step: number): number {
  return step >= 1 ? steps * step : steps / Math.round(1 / step);
}

/** One amount in several fields, such as 1:05; a plain one; or both amounts of a pair. */
export function spellAmounts(amounts: readonly number[], spelling: Spelling): string {
  const { notation, template, marks } = spelling;
  if (amounts.length === notation.placeValues.length) {
    const decimalMark = marks & MARKS.comma ? ',' : '.';
    return fillTemplate(
      template,
      amounts.map((each) => String(each).replace('.', decimalMark)),
    );
  }
  const fields = fieldsOf(amounts[0], notation);
  const spelledWith = (padding: number): string => {
    const digits = fields.map((value, at) => {
      const isPadded = padding & (at === 0 ? MARKS.paddedFirst : MARKS.paddedLater);
      return String(value).padStart(isPadded ? 2 : 1, '0');
    });
    return fillTemplate(template, digits);
  };
  // The noise can hide a padding that the notation demands.
  const choices = [0, MARKS.paddedLater, MARKS.paddedFirst | MARKS.paddedLater].map((more) =>
    spelledWith(marks | more),
  );
  return choices.find((text) => notation.pattern.test(text)) ?? choices[0];
}
