import { expect, test } from 'vitest';
import { listRules } from '../../core/anonymize/list-rules.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { tryFormula } from '../../core/recipe/try-formula.ts';
import { read, sheetOf, workbookOf, xlsxAround } from '../formats/fixtures.ts';
import { invent, objectsOf, recipeFor, release } from './tables.ts';

const taxOf = ({ gross, status }) =>
  (Math.max(gross - 12_000, 0) * (status === 'single' ? 30 : 22)) / 100;
const TAX = 'ROUND(MAX([gross]-12000,0)*IF([status]="single",0.3,0.22),2)';

const pay = invent(500, (random) => {
  const own = {
    status: random.below(2) ? 'single' : 'married',
    gross: 8000 + random.below(50_000),
  };
  const hiredOn = 18_000 + random.below(900);
  const isRich = own.gross > 40_000 && own.status === 'single';
  return {
    net: Math.round(100 * (own.gross - taxOf(own))) / 100,
    ...own,
    tax: taxOf(own),
    class: isRich ? 'high' : 'low',
    levy: isRich ? own.gross % 100 : null,
    hiredOn,
    reviewOn: hiredOn + (isRich ? 30 : 90),
  };
});
const withFormulas = (formulas) => ({
  columns: Object.fromEntries(
    Object.entries(formulas).map(([name, formula]) => [name, { formula }]),
  ),
});

test('formulas give every row its numbers, labels, dates and blanks, whatever their order', () => {
  const { table, rules } = release(
    pay,
    withFormulas({
      net: '[gross]-[tax]',
      tax: TAX,
      class: 'IF(AND([gross]>40000,[status]="single"),"high","low")',
      levy: 'IF([class]="high",MOD([gross],100),"")',
      reviewOn: '[hiredOn]+IF([class]="high",30,90)',
    }),
  );
  for (const row of objectsOf(table)) {
    const isRich = row.gross > 40_000 && row.status === 'single';
    const days = (Date.parse(row.reviewOn) - Date.parse(row.hiredOn)) / 864e5;
    expect([row.tax, row.class, row.levy, days]).toEqual(
      isRich ? [taxOf(row), 'high', row.gross % 100, 30] : [taxOf(row), 'low', null, 90],
    );
    expect(row.net).toBeCloseTo(row.gross - row.tax, 6);
  }
  expect(JSON.stringify(rules)).not.toMatch(/12000|single/);
});

test.each([
  [{ columns: { tax: { formula: TAX }, status: { role: 'drop' } } }, /“status” is not released/],
  [
    { columns: { tax: { formula: TAX }, gross: { coarsen: { to: 'top', top: 5e4 } } } },
    /coarsened/,
  ],
  [{ ...withFormulas({ tax: TAX }), mode: 'moments' }, /only realistic mode/],
])('a formula that cannot be kept is told of: %#', (settings, cause) => {
  const { notices } = release(pay, settings);
  expect(notices.find(({ code }) => code === 'idle-formula')?.message).toMatch(cause);
});

test('a formula is tried on the source', () => {
  const tried = (formula) =>
    tryFormula(pay, recipeFor(pay, withFormulas({ net: '[gross]-[tax]' })), {
      column: 'tax',
      formula,
    });
  const married = objectsOf(pay).flatMap((row, at) =>
    row.status === 'married' && row.gross > 12_000 ? at : [],
  );
  expect(tried(TAX)).toMatchObject({ rowCount: 500, breaches: { length: 0 } });
  expect([...tried('MAX([gross]-12000,0)*0.3').breaches]).toEqual(married);
  expect(tried('1+[gros]')).toMatchObject({ span: [2, 8] });
  expect(tried('[gross]-[net]').problem).toMatch(/circle/);
});

test('a found rule is a formula that holds as the steward’s own', () => {
  const table = invent(400, (random) => {
    const [bornOn, startOn, days] = [
      random.below(9000),
      18_000 + random.below(900),
      random.below(40),
    ];
    const [rate, hours] = [10 + random.below(40), 1 + random.below(60)];
    return {
      bornOn,
      startOn,
      days,
      endOn: startOn + days,
      weeks: Math.floor((startOn - bornOn) / 7),
      weekday: `day ${startOn % 7}`,
      'rate [€]': rate,
      hours,
      pay: (rate * hours) / 4,
      load: hours < 30 ? 'part "time"' : 'full',
    };
  });
  const recipe = recipeFor(table);
  const found = listRules(table, recipe).flatMap(({ computed }) => computed ?? []);
  expect(found.map(({ result }) => result).sort()).toEqual([
    'endOn',
    'load',
    'pay',
    'weekday',
    'weeks',
  ]);
  for (const { result: column, formula } of found) {
    expect(tryFormula(table, recipe, { column, formula }), formula).toMatchObject({
      rowCount: 400,
      breaches: { length: 0 },
    });
  }
});

const formulasOf = ({ table }) =>
  Object.fromEntries(
    proposeRecipe(table).recipe.columns.flatMap(({ name, formula }) =>
      formula ? [[name, formula]] : [],
    ),
  );

test('a workbook’s formula is proposed where it fills a column from its own row', async () => {
  const rows = Array.from({ length: 30 }, (_, i) => {
    const [a, b, r] = [(i * 7) % 11, 20 + ((i * 5) % 13), i + 2];
    const cell = (f, v) => ({ t: 'n', f, v });
    return [
      a,
      b,
      cell(`IF(A${r}<5,SUM(A${r}:B${r}),$B${r})`, a < 5 ? a + b : b),
      cell(`A${r}*$B$2`, a * 20),
      i % 2 ? cell(`A${r}*3`, a * 3) : a * 3,
      cell(`Pay[[#This Row],[b]]*2`, b * 2),
      cell(`VLOOKUP(A${r},B${r},1)`, a),
      cell(`A${r}*4`, b),
    ];
  });
  const header = ['a', 'b', 'own', 'other row', 'some', 'of table', 'unknown', 'stale'];
  expect(formulasOf(await read(workbookOf({ S: sheetOf([header, ...rows]) })))).toEqual({
    own: 'IF([a]<5,SUM([a], [b]),[b])',
    'of table': '[b]*2',
  });
});

test('a formula that Excel shares down a column is proposed', async () => {
  const rows = Array.from({ length: 20 }, (_, i) => {
    const formula = i ? '<f t="shared" si="0"/>' : '<f t="shared" ref="B2:B21" si="0">A2*1.5</f>';
    return `<row><c><v>${i % 7}</v></c><c>${formula}<v>${(i % 7) * 1.5}</v></c></row>`;
  });
  const header = ['hours', 'pay'].map((name) => `<c t="inlineStr"><is><t>${name}</t></is></c>`);
  const sheet = `<worksheet><sheetData><row>${header.join('')}</row>${rows.join('')}</sheetData></worksheet>`;
  expect(formulasOf(await read(xlsxAround(sheet)))).toEqual({ pay: '[hours]*1.5' });
});
