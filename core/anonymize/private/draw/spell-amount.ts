import type { Spelling } from '../column-plan.ts';
import { MARKS } from '../question.ts';

/** A whole number of steps, without the error of the product's last bit. */
export function inUnits(steps: number, step: number): number {
  return step >= 1 ? steps * step : steps / Math.round(1 / step);
}

function placesOf(amount: number, { notation: { worths, firsts = [] } }: Spelling): number[] {
  return worths.map((worth, place) => {
    const above = Math.min(...worths.filter((other) => other > worth));
    return Math.floor((amount % above) / worth) + (firsts[place] ?? 0);
  });
}

/** One amount in places, such as 1:05; a plain one; or both amounts of a pair. */
export function spellAmounts(amounts: readonly number[], spelling: Spelling): string {
  const { notation, template, marks } = spelling;
  const filled = (places: readonly string[]): string =>
    places.reduce((text, digits, place) => text + digits + template[place + 1], template[0]);
  if (amounts.length === notation.worths.length)
    return filled(
      amounts.map((each) => String(each).replace('.', marks & MARKS.comma ? ',' : '.')),
    );
  const places = placesOf(amounts[0], spelling);
  const padded = (own: number): string =>
    filled(
      places.map((value, place) => {
        const mark = place === 0 ? MARKS.paddedFirst : MARKS.paddedLater;
        return String(value).padStart(own & mark ? 2 : 1, '0');
      }),
    );
  // The noise can hide a padding that the notation demands.
  const choices = [0, MARKS.paddedLater, MARKS.paddedFirst | MARKS.paddedLater].map((more) =>
    padded(marks | more),
  );
  return choices.find((text) => notation.pattern.test(text)) ?? choices[0];
}
