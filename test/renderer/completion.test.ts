import { expect, test } from 'vitest';
import { completed, completionAt } from '../../renderer/columns/rules/completion.ts';

const NAMES = ['age', 'gross', 'dose [mg]'];

test.each([
  ['1+[G|', ['gross', 'age', 'dose [mg]'], '1+[gross]'],
  ['[age]*[do|s]+1', ['dose [mg]'], "[age]*[dose '[mg']]+1"],
  ['[a|+[gross]', ['age'], '[age]+[gross]'],
  ['[age]|', [], undefined],
  ['"[a|', [], undefined],
])('%s offers %j', (typed, names, result) => {
  const formula = typed.replace('|', '');
  const completion = completionAt(formula, typed.indexOf('|'), NAMES);
  expect(completion.names).toEqual(names);
  expect(names[0] && completed(formula, completion, names[0]).formula).toBe(result);
});
