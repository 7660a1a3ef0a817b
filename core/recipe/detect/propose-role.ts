import { counted } from '../../base/wording.ts';
import type { Column } from '../../table/table.ts';
import type { Role } from '../recipe.ts';
import { rolesFor } from '../roles.ts';
import { factsOf, numberFacts, type NumberFacts } from './facts.ts';
import { findIdentifier } from './find-identifier.ts';
import { THING_ID } from './identifier-words.ts';
import { CODED, POSTCODE, QUANTITY } from './meaning-words.ts';
import { phraseOf } from './words.ts';

const MOST_CODES = 10;
const LARGEST_CODE = 999;

interface Choice {
  readonly role: Role;
  readonly reason: string;
}

const category = (reason: string): Choice => ({ role: 'category', reason });
const number = (reason: string): Choice => ({ role: 'number', reason });

export function proposeRole(column: Column): Choice {
  const { filled, distinct } = factsOf(column);
  const [usual] = rolesFor(column.type);
  if (filled === 0) return { role: usual, reason: 'Every cell is blank, and stays so.' };
  if (isConstant(column)) return { role: usual, reason: 'Every filled cell holds the same value.' };
  const identifier = findIdentifier(column);
  if (identifier) return { role: 'drop', reason: identifier.reason };
  if (column.type === 'date') {
    const reason = column.format.kind === 'time' ? 'Times of day.' : 'Dates.';
    return { role: 'date', reason };
  }
  const phrase = phraseOf(column.name);
  if (POSTCODE.test(phrase) && (column.type === 'text' || holdsPostcodes(numberFacts(column)))) {
    return category('Postcodes are labels, not amounts. Rare ones are pooled.');
  }
  if (column.type === 'text') return category(`Text with ${counted(distinct, 'different label')}.`);
  return numberOrCodes(phrase, numberFacts(column));
}

function isConstant(column: Column): boolean {
  if (column.type === 'text') return factsOf(column).distinct === 1;
  const { min, max } = numberFacts(column);
  return min === max;
}

function numberOrCodes(phrase: string, facts: NumberFacts): Choice {
  const { isWhole, distinct, seen, min, max } = facts;
  if (!isWhole) return number('Numbers with decimals.');
  const repeats = distinct * 2 <= seen;
  if (repeats && (CODED.test(phrase) || THING_ID.test(phrase)) && !isCountOf(phrase)) {
    return category('Its name suggests that these numbers are codes, so they are not averaged.');
  }
  if (repeats && min === 0 && max === 1) return category('Two codes, as for no and yes.');
  if (QUANTITY.test(phrase)) return number('Its name suggests a count or a measurement.');
  if (!repeats || distinct > MOST_CODES || Math.max(max, -min) > LARGEST_CODE) {
    return number('Whole numbers that look like amounts rather than codes.');
  }
  if (tailsOffFromZero(facts))
    return number('Whole numbers that tail off from zero, like a count.');
  return category(`Only ${distinct} small whole numbers: probably codes, so not averaged.`);
}

/** "Days in hospital" and "income per household type" end in a class, but are amounts. */
function isCountOf(phrase: string): boolean {
  const lead = /^(.+) (?:in|of|per|at|on|to|since|by|de|di|im) /.exec(phrase)?.[0];
  return /^(?:n|nb|num) /.test(phrase) || (lead !== undefined && QUANTITY.test(lead));
}

function holdsPostcodes({ isWhole, min, max }: NumberFacts): boolean {
  return isWhole && min >= 0 && max >= 100;
}

function tailsOffFromZero({ min, levels, commonest }: NumberFacts): boolean {
  const counts = [...levels.values()];
  if (min !== 0 || counts.length < 5 || counts.indexOf(commonest) > 2) return false;
  const tail = counts.slice(counts.indexOf(commonest));
  const falls = tail.every((count, i) => i === 0 || count <= tail[i - 1] + 2 * Math.sqrt(count));
  return falls && tail[tail.length - 1] < commonest / 10;
}
