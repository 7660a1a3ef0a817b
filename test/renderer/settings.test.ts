import { describe, expect, it } from 'vitest';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { carryOver, withEdit, withUnitKey } from '../../renderer/state/recipe-edits.ts';
import { isSame } from '../../renderer/state/settings.ts';

const number = (name, more = {}) => ({ name, type: 'number', role: 'number', ...more });
const text = (name, more = {}) => ({ name, type: 'text', role: 'category', ...more });

const proposing = (columns, more = {}) => ({
  proposal: { recipe: { ...defaultRecipe(columns), ...more } },
});

function readAgain(proposed, chosen, proposedNow) {
  const recipe = { ...defaultRecipe(chosen), variant: 'P' };
  const source = proposing(proposedNow, { reading: { sheet: 'B' } });
  return carryOver({ source: proposing(proposed), recipe }, source).recipe;
}

const opened = (source) => ({ source, recipe: source.proposal.recipe });
const given = (settings, role) => withEdit(settings, ['a'], (column) => ({ ...column, role }));
const after = (settings, ...sources) => sources.reduce(carryOver, settings).recipe;

describe('a choice outlasts several readings', () => {
  const released = proposing([number('a')]);
  const dropped = proposing([text('a', { role: 'drop' })]);

  it.each([
    ['proposes the same', dropped],
    ['lacks the column', proposing([number('b')])],
  ])('of which one %s', (_, between) => {
    const { columns } = after(given(opened(released), 'drop'), between, between, released);
    expect(columns[0].role).toBe('drop');
  });

  it('where the steward came back to what was proposed', () => {
    const chosen = given(given(opened(dropped), 'category'), 'drop');
    expect(after(chosen, released).columns[0].role).toBe('drop');
  });

  it('but not once it is taken back, nor where it was only proposed', () => {
    const carried = carryOver(given(opened(released), 'drop'), released);
    expect(after(given(carried, 'number'), dropped, released).columns[0].role).toBe('number');
    expect(after(opened(released), dropped, released).columns[0].role).toBe('number');
  });

  it('of the columns that tell people apart', () => {
    const [columns, units] = [[number('a'), number('b')], { by: ['a', 'b'] }];
    const source = proposing(columns);
    const chosen = { source, recipe: withUnitKey(source.proposal.recipe, units.by) };
    for (const between of [proposing(columns, { units }), released])
      expect(after(chosen, between, source).units).toEqual(units);
  });
});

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

  it('never bring back what was dropped, bounded or coarsened, under another type', () => {
    const names = ['a', 'b', 'c', 'd'];
    const coarsen = { to: 'prefix', length: 2 };
    const changes = [{ min: 0 }, { role: 'drop' }, { coarsen }, { role: 'id' }];
    const { columns } = readAgain(
      names.map((name) => number(name)),
      names.map((name, at) => number(name, changes[at])),
      names.map((name) => text(name)),
    );
    expect(columns.map(({ role }) => role)).toEqual(['drop', 'drop', 'drop', 'id']);
    expect(columns[2].coarsen).toEqual(coarsen);
  });

  it('go on replacing the codes of clinics, under another type', () => {
    const chosen = [number('clinic', { role: 'cluster' })];
    const { columns } = readAgain([number('clinic')], chosen, [text('clinic')]);
    expect(columns).toEqual([text('clinic', { role: 'cluster' })]);
  });
});

it.each([
  [{ a: 1, b: [2] }, { b: [2], a: 1, c: undefined }, true],
  [{ b: [2] }, { b: [2, 3] }, false],
  [{ min: 0 }, {}, false],
])('isSame(%o, %o) is %s', (a, b, expected) => {
  expect(isSame(a, b)).toBe(expected);
});
