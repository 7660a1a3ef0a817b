import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseColumnFormulas } from '../../core/formula/column-formulas.ts';
import { cellsOfColumn, evaluatorOf } from '../../core/formula/evaluate.ts';
import { FormulaError, type Value } from '../../core/formula/expression.ts';
import { FUNCTIONS } from '../../core/formula/functions.ts';
import { parseFormula } from '../../core/formula/parse.ts';
import { LIMITS } from '../../core/formula/tokens.ts';
import { dateColumn, numberColumn, textColumn } from '../../core/table/build.ts';
import { bracketed, literal } from '../../core/wording/formula.ts';

const COLUMNS = [
  numberColumn('gross', [20_000]),
  numberColumn('none', [null]),
  textColumn('status', ['single']),
  textColumn('unsaid', [null]),
  textColumn('ticked', ['TRUE']),
  dateColumn('born', ['1980-02-29']),
  dateColumn('seen', ['2024-02-28T13:05'], { kind: 'datetime' }),
  dateColumn('woke', ['1970-01-01T06:00'], { kind: 'time' }),
  numberColumn('patient’s #1 [kg]', [70]),
];
const NAMES = COLUMNS.map(({ name }) => name);
const SEEDED = { seed: 20, numRuns: 500 };

const valueOf = (formula: string) =>
  evaluatorOf(parseFormula(formula, NAMES), (name) => cellsOfColumn(COLUMNS[NAMES.indexOf(name)]))(
    0,
  );

function errorOf(formula: string) {
  try {
    parseFormula(formula, NAMES);
  } catch (error) {
    return error as FormulaError;
  }
  throw new Error(`${formula} was accepted`);
}

test.each<[string, Value]>([
  ['=ROUND(MAX([gross]-12000,0)*IF([status]="Single",0.3,0.22),2)', 2400],
  ['1+2*3-4/8', 6.5],
  ['-2^2', 4],
  ['2^3^2', 64],
  ['2^-1', 0.5],
  ['1--1', 2],
  ['10 - 2 - 3', 5],
  ['50%*4', 2],
  ['1e-7*1E+7', 1],
  ['1+1=2', 1],
  ['0.1+0.2=0.3', 1],
  ['(1<2)+(2<=2)+(3>4)+(1<>1)+("a">="B")', 2],
  ['round(2.5,0)+ROUND(-2.5,0)', 0],
  ['ROUND(1.005,2)', 1.01],
  ['ROUND(1250,-2)', 1300],
  ['ROUNDDOWN(-1.99,1)', -1.9],
  ['ROUNDUP(0.1+0.2,1)', 0.3],
  ['INT(-1.5)', -2],
  ['INT(LOG10(1000))', 3],
  ['MOD(-3,2)', 1],
  ['ABS(-3)+SQRT(16)+POWER(-2,3)', -1],
  ['IF(FALSE,1)', 0],
  ['IF([ticked],"a ""b""","c")', 'a "b"'],
  ['IFS([gross]<10,"low",TRUE,"high")', 'high'],
  ['SWITCH([status],"married",1,"single",2,3)', 2],
  ['IFERROR(SWITCH(5,1,2),7)', 7],
  ['AND(1,NOT(0))+OR(0,0)', 1],
  ['YEAR([seen])*100+MONTH([seen])', 202_402],
  ['DAY([born])+HOUR([seen])+MINUTE([seen])', 47],
  ['[woke]*24+HOUR([woke])', 12],
  ['WEEKDAY([seen])*10+WEEKDAY([seen],2)', 43],
  ['DATE(2024,1,31)', 45_322],
  ['DAY(DATE(2023,3,0))', 28],
  ['DATEDIF([born],[seen],"Y")', 43],
  ['DATEDIF([born],[seen],"m")', 527],
  ['DAYS([seen],DATE(2024,1,1))', 58],
  ["[patient’s #1 '[kg']]/2", 35],
])('%s is %j, as in Excel', (formula, value) => expect(valueOf(formula)).toBe(value));

test.each<[string, Value]>([
  ['[none]+1', NaN],
  ['[none]^0', NaN],
  ['IF([none]>1,1,2)', NaN],
  ['YEAR([none])', NaN],
  ['1/0', NaN],
  ['LN(0)', NaN],
  ['[status]+1', NaN],
  ['N([none])+1', 1],
  ['SUM([none],2)+COUNT([none],2)+AVERAGE([none],2,4)+MIN([none],5)', 11],
  ['MAX([none])', NaN],
  ['ISBLANK([none])+ISBLANK([unsaid])+([none]="")+ISBLANK([gross])', 3],
  ['IF([none]=1,1,2)', 2],
  ['OR([none]>1,TRUE)+AND([none]>1,FALSE)', 1],
  ['AND([none]>1,TRUE)', NaN],
  ['IFS([gross]<10,1)=5', 0],
  ['IFS([gross]<10,1)>=5', NaN],
  ['IF(SWITCH([status],"married",1),1,2)', NaN],
  ['1/IFS([gross]<10,1)', NaN],
  ['SUM(IFS([gross]<10,1),2)', 2],
])('with a blank, %s is %j', (formula, value) => expect(valueOf(formula)).toBe(value));

test('logarithms and powers agree with the engine’s own to 12 digits', () => {
  const sizes = fc.double({ min: 0.001, max: 50, noNaN: true });
  fc.assert(
    fc.property(sizes, sizes, (a, b) => {
      const own = [`LN(${a})`, `EXP(${a})`, `${a}^${b}`].map(valueOf) as number[];
      [Math.log(a), Math.exp(a), a ** b].forEach((expected, i) =>
        expect(Math.abs(own[i] - expected)).toBeLessThanOrEqual(1e-12 * Math.abs(expected)),
      );
    }),
    SEEDED,
  );
});

test.each<[string, string, RegExp]>([
  ['[gross]+*2', '*', /missing before this/],
  ['[gross] [none]', '[none]', /operator/],
  ['[gross]+', '', /missing at the end/],
  ['', '', /missing at the end/],
  ['1+ROUND([gross],2', '(', /never closed/],
  ['1+2)', ')', /closes nothing/],
  ['ROUND([gross];2)', ';', /Put a comma/],
  ['0,3*[gross]', ',', /Decimals take a point/],
  ['[status]="single', '"single', /quotation mark/],
  ['1+[gross', '[gross', /between \[ and \]/],
  ['gross*2', 'gross', /square brackets, as \[gross\]/],
  ['2*[gros]', '[gros]', /no column “gros”. Did you mean “gross”\?/],
  ['[something else]', '[something else]', /The columns are “gross”/],
  ['ROUDN(1,2)', 'ROUDN', /Did you mean ROUND\?/],
  ['constructor(1)', 'constructor', /no function/],
  ['1+ROUND(1)', 'ROUND', /takes 2 values, and has 1/],
  ['SUM()', 'SUM', /at least 1 value/],
  ['"a"&"b"', '&', /no meaning/],
  ['1e999', '1e999', /too large/],
])('%j is refused at %j', (formula, part, cause) => {
  const { message, span } = errorOf(formula);
  expect([formula.slice(...span), message]).toEqual([part, expect.stringMatching(cause)]);
});

test('a formula may reach each limit, and not pass it', () => {
  const nested = (depth: number) => `${'ABS('.repeat(depth)}1${')'.repeat(depth)}`;
  const chain = (operators: number) => `1${'+1'.repeat(operators)}`;
  const signs = (operators: number) => `${'-'.repeat(operators)}1`;
  const long = (length: number) => '1'.padEnd(length);
  for (const [formulaOf, limit, value] of [
    [nested, LIMITS.nesting, 1],
    [chain, LIMITS.operators, LIMITS.operators + 1],
    [signs, LIMITS.operators, 1],
    [long, LIMITS.characters, 1],
  ] as const) {
    expect(valueOf(formulaOf(limit))).toBe(value);
    expect(errorOf(formulaOf(limit + 1)).message).toContain(limit.toLocaleString('en-US'));
  }
});

describe('whatever is typed', () => {
  test('arithmetic with the fewest brackets gives what its tree does', () => {
    const RANKS = { '+': 1, '-': 1, '*': 2, '/': 2 };
    type Term = { text: string; value: number; rank: number };
    const { term } = fc.letrec<{ term: Term }>((tie) => ({
      term: fc.oneof(
        { maxDepth: 5 },
        fc.integer({ min: -9, max: 9 }).map((value) => ({ text: String(value), value, rank: 3 })),
        fc
          .tuple(tie('term'), fc.constantFrom('+', '-', '*', '/'), tie('term'))
          .map(([a, sign, b]) => {
            const rank = RANKS[sign];
            const [x, y] = [a.value, b.value];
            const value = { '+': x + y, '-': x - y, '*': x * y, '/': y ? x / y : NaN }[sign] + 0;
            const left = a.rank < rank ? `(${a.text})` : a.text;
            return { text: left + sign + (b.rank <= rank ? `(${b.text})` : b.text), value, rank };
          }),
      ),
    }));
    fc.assert(
      fc.property(term, ({ text, value }) => void expect(valueOf(text)).toBe(value)),
      SEEDED,
    );
  });

  test('any name and any label can be written', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'a []\'"#@,!\n\\(é𝒳'), minLength: 1 });
    fc.assert(
      fc.property(texts, texts, (name, value) => {
        expect(parseFormula(`${bracketed(name)}=${literal(value)}`, [name])).toEqual({
          kind: 'call',
          name: '=',
          inputs: [
            { kind: 'column', name },
            { kind: 'constant', value },
          ],
        });
      }),
      SEEDED,
    );
  });

  test('it gives a value, or an error with a place in the formula', () => {
    const pieces = fc.constantFrom(
      ...'+-*/^%=<>(),;:!#@&{}"\'[] \n.$',
      ...['1', '2.5', '"a"', 'A1', 'x', 'TRUE', '#N/A', '1)', '1,', 'LET(', 'LAMBDA('],
      ...NAMES.map(bracketed),
      ...Object.keys(FUNCTIONS).map((name) => `${name}(`),
    );
    const formulas = fc.oneof(
      fc.string({ unit: pieces, maxLength: 7 }),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(formulas, (formula) => {
        let value: Value;
        try {
          value = valueOf(formula);
        } catch (error) {
          if (!(error instanceof FormulaError)) throw error;
          const [start, end] = error.span;
          return start >= 0 && start <= end && end <= formula.length;
        }
        return typeof value === 'number' || typeof value === 'string';
      }),
      { ...SEEDED, numRuns: Number(process.env.FUZZ_TRIALS ?? 5000) },
    );
  });
});

test.each([
  [{ a: '[b]', b: '[c]+[a]' }, /circle: “a” needs “b” needs “a”/],
  [{ a: '[a]+1' }, /circle: “a” needs “a”/],
  [{ a: '1' }, /names no column/],
  [{ a: '[b]+*2' }, /“a” has a mistake at character 5.*\n {2}\[b\]\+\*2\n {6}\^$/],
])('the formulas %j are refused', (formulas, cause) => {
  const list = Object.entries(formulas).map(([column, formula]) => ({ column, formula }));
  expect(() => parseColumnFormulas(list, ['a', 'b', 'c'])).toThrow(cause);
});
