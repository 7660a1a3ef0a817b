import { describe, expect, it } from 'vitest';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { carryOver, isSame } from '../../renderer/state/settings.ts';

const number = (name, more = {}) => ({ name, type: 'number', role: 'number', ...more });
const text = (name, more = {}) => ({ name, type: 'text', role: 'category', ...more });

function readAgain(proposed, chosen, proposedNow) {
  const source = { proposal: { recipe: defaultRecipe(proposed) } };
  const recipe = { ...defaultRecipe(chosen), variant: 'P' };
  return carryOver({ source, recipe }, { ...defaultRecipe(proposedNow), reading: { sheet: 'B' } });
}

describe('settings when the source is read again', () => {
  it("keep the steward's changes and take the new reading", () => {
    const recipe = readAgain([number('a')], [number('a', { min: 0 })], [text('b'), number('a')]);
    expect(recipe).toMatchObject({ variant: 'P', reading: { sheet: 'B' } });
    expect(recipe.columns).toEqual([text('b'), number('a', { min: 0 })]);
  });

  it('follow the new proposal where nothing was changed', () => {
    const dropped = number('a', { role: 'drop' });
    expect(readAgain([number('a')], [number('a')], [dropped]).columns).toEqual([dropped]);
  });

  it('lose the bounds of a retyped column, but never bring back a dropped one', () => {
    const chosen = [number('a', { min: 0 }), number('b', { role: 'drop' })];
    const { columns } = readAgain([number('a'), number('b')], chosen, [text('a'), text('b')]);
    expect(columns).toEqual([text('a'), text('b', { role: 'drop' })]);
  });
});

it.each([
  [{ a: 1, b: [2] }, { b: [2], a: 1, c: undefined }, true],
  [{ b: [2] }, { b: [2, 3] }, false],
  [{ min: 0 }, {}, false],
])('isSame(%o, %o) is %s', (a, b, expected) => {
  expect(isSame(a, b)).toBe(expected);
});
