import {
  isBinaryNode,
  isCallNode,
  isLiteralNode,
  isReferenceNode,
  isUnaryNode,
  parse,
  type CallExpression,
  type Node,
} from '@borgar/fx';
import { unbracketed } from '../wording/formula.ts';
import { counted, listed, quoted } from '../wording/text.ts';
import { FormulaError, type Expression, type Span } from './expression.ts';
import { FUNCTIONS } from './functions.ts';
import { nearest } from './nearest.ts';
import { bareName, LIMITS, tokensOf } from './tokens.ts';

const UNARY: Partial<Record<string, string>> = { '-': 'negative', '%': 'percent' };
const NO_PLACE = 'This has no place in a formula here. Use columns, numbers, labels and functions.';

/** A formula in Excel's syntax, with `[name]` for one of these columns. Throws a `FormulaError`. */
export function parseFormula(
  formula: string,
  columns: readonly string[],
  limits = LIMITS,
): Expression {
  const spanOf = ({ loc = [0, formula.length] }: Node): Span => [loc[0], loc[1]];

  function columnOf(node: Node): Expression {
    const span = spanOf(node);
    const text = formula.slice(...span);
    if (!/^\[.*\]$/s.test(text)) throw new FormulaError(bareName(text), span);
    const name = unbracketed(text);
    if (columns.includes(name)) return { kind: 'column', name };
    const near = nearest(name, columns);
    const remedy =
      near === undefined
        ? `The columns are ${listed(columns.map(quoted), 12)}.`
        : `Did you mean ${quoted(near)}?`;
    throw new FormulaError(`There is no column ${quoted(name)}. ${remedy}`, span);
  }

  function callOf({ callee, arguments: inputs }: CallExpression): Expression {
    const span = spanOf(callee);
    const name = formula.slice(...span).toUpperCase();
    checkCall(name, inputs.length, span);
    return { kind: 'call', name, inputs: inputs.map((input) => expressionOf(input as Node)) };
  }

  function expressionOf(node: Node): Expression {
    if (isLiteralNode(node)) {
      const value = typeof node.value === 'boolean' ? Number(node.value) : node.value;
      if (value !== Infinity) return { kind: 'constant', value };
      throw new FormulaError('This number is too large.', spanOf(node));
    }
    if (isReferenceNode(node)) return columnOf(node);
    if (isCallNode(node)) return callOf(node);
    if (isBinaryNode(node)) {
      return { kind: 'call', name: node.operator, inputs: node.arguments.map(expressionOf) };
    }
    if (!isUnaryNode(node)) throw new FormulaError(NO_PLACE, spanOf(node));
    const [name, input] = [UNARY[node.operator], expressionOf(node.arguments[0])];
    return name ? { kind: 'call', name, inputs: [input] } : input;
  }

  return expressionOf(treeOf(formula, limits));
}

function treeOf(formula: string, limits: typeof LIMITS): Node {
  const tokens = tokensOf(formula, limits);
  try {
    return parse(tokens);
  } catch {
    throw new FormulaError(NO_PLACE, [0, formula.length]);
  }
}

function checkCall(name: string, given: number, span: Span): void {
  if (!Object.hasOwn(FUNCTIONS, name)) {
    const names = Object.keys(FUNCTIONS);
    const near = nearest(name, names);
    const remedy = near ? `Did you mean ${near}?` : `There are ${listed(names, Infinity)}.`;
    throw new FormulaError(`There is no function ${name} here. ${remedy}`, span);
  }
  const { least, most } = FUNCTIONS[name];
  if (given >= least && given <= most) return;
  const wanted =
    least === most
      ? counted(least, 'value')
      : most === Infinity
        ? `at least ${counted(least, 'value')}`
        : `${least} or ${most} values`;
  throw new FormulaError(`${name} takes ${wanted}, and has ${given} here.`, span);
}
