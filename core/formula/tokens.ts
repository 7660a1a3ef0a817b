import { isFunction, isOperator, isWhitespace, tokenize, type Token } from '@borgar/fx';
import { count, quoted } from '../wording/text.ts';
import { FormulaError, type Span } from './expression.ts';

/** The first two are Excel's. The third bounds the depth of a chain such as 1+1+1. */
export const LIMITS = { characters: 8192, nesting: 64, operators: 1000 };

const TEXT_OR_COLUMN = /"(?:[^"]|"")*"?|\[(?:'[[\]#@']|[^\]])*\]?/g;
const SIGNS = ['+', '-'];
const BETWEEN_VALUES = [...SIGNS, '*', '/', '^', '=', '<>', '<', '>', '<=', '>='];

/** Excel's tables allow fewer characters in a name than a column can have, so the library sees none. */
function withoutNames(formula: string): string {
  return formula.replace(TEXT_OR_COLUMN, (part, start: number) => {
    const span = [start, start + part.length] as const;
    if (part[0] === '"') {
      if (part.split('"').length % 2 === 1) return part;
      throw new FormulaError('This label has no closing quotation mark. Add one.', span);
    }
    if (part.length > 2 && part.endsWith(']')) return `[${'x'.repeat(part.length - 2)}]`;
    throw new FormulaError('Write a column as its name between [ and ].', span);
  });
}

function misplaced(sign: string): string {
  if (sign === ';') return 'Put a comma between a function’s values, and a point before decimals.';
  if (sign === ',') return 'A comma belongs between a function’s values. Decimals take a point.';
  if (sign === ')') return 'This bracket closes nothing. Remove it.';
  return `${quoted(sign)} has no meaning in a formula here. Remove it.`;
}

/** The library's parser says little of what is wrong or where, so the order of tokens is checked first. */
function checkOrder(tokens: readonly Token[], end: number): void {
  const open: { span: Span; isCall: boolean }[] = [];
  let wantsValue = true;
  for (const [i, token] of tokens.entries()) {
    const { value: sign, loc = [0, end] } = token;
    const span: Span = [loc[0], loc[1]];
    const refuse = (message: string): FormulaError => new FormulaError(message, span);
    const isKnown = [...BETWEEN_VALUES, '%', '(', ')', ','].includes(sign);
    if (token.type === 'unknown' && /^[\p{L}_]/u.test(sign)) throw refuse(bareName(sign));
    if (token.type === 'unknown' || (isOperator(token) && !isKnown)) throw refuse(misplaced(sign));
    const startsValue = !isOperator(token) || sign === '(';
    if (startsValue && !wantsValue) throw refuse('An operator such as + is missing before this.');
    const endsEmptyCall = sign === ')' && tokens[i - 1]?.value === '(' && open.at(-1)?.isCall;
    if (!startsValue && wantsValue && !SIGNS.includes(sign) && !endsEmptyCall) {
      throw refuse('A number or a column is missing before this.');
    }
    if (sign === '(') open.push({ span, isCall: i > 0 && isFunction(tokens[i - 1]) });
    if (open.length > LIMITS.nesting) {
      throw refuse(`Brackets may be nested ${LIMITS.nesting} deep. Simplify the formula.`);
    }
    if ((sign === ')' && !open.pop()) || (sign === ',' && !open.at(-1)?.isCall)) {
      throw refuse(misplaced(sign));
    }
    wantsValue = isFunction(token) || (isOperator(token) && sign !== ')' && sign !== '%');
  }
  if (wantsValue) throw new FormulaError('A number or a column is missing at the end.', [end, end]);
  if (open.length > 0) throw new FormulaError('This bracket is never closed.', open[0].span);
}

export function bareName(name: string): string {
  return `Put a column’s name in square brackets, as [${name}], and a label in quotation marks.`;
}

/** The tokens of a formula that is well formed and within the limits. An = in front is passed over. */
export function tokensOf(formula: string, limits: typeof LIMITS): Token[] {
  const { length } = formula;
  if (length > limits.characters) {
    const message = `A formula may have ${count(LIMITS.characters)} characters. Shorten it.`;
    throw new FormulaError(message, [LIMITS.characters, length]);
  }
  const bare = withoutNames(formula).replace(/^(\s*)=/, '$1 ');
  const tokens = tokenize(bare, { withLocation: true, negativeNumbers: false }).filter(
    (token) => !isWhitespace(token),
  );
  checkOrder(tokens, length);
  if (tokens.filter(({ value }) => /^[-+*/^<>=%]+$/.test(value)).length > limits.operators) {
    const message = `A formula may have ${count(LIMITS.operators)} operators. Use SUM for a long total.`;
    throw new FormulaError(message, [0, length]);
  }
  return tokens;
}
