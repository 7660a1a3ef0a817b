import { describe, expect, it } from 'vitest';
import { cellsOf, invent, release } from './tables.ts';

const ROWS = invent(1500, (random, row) => {
  const age = random.below(90);
  return { id: row >> 1, age, band: age < 30 ? 'young' : age < 60 ? 'middle' : null };
});
const band = { formula: 'IFS([age]<30,"young",[age]<60,"middle")' };

describe.each(['private', 'realistic', 'moments'])('in %s mode', (mode) => {
  it.each([
    ['one row', 'drop', []],
    ['two rows', 'unit', ['id']],
  ])('a formula with no matching case makes up no label, with %s a person', (_, role, by) => {
    const columns = { band, id: { role } };
    const { table } = release(ROWS, { mode, columns, units: { by } });
    const labels = new Set(cellsOf(table, 'band').filter((cell) => cell !== null));
    expect(labels).toEqual(new Set(['young', 'middle']));
  });
});
