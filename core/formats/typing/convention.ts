import { listed, quoted } from '../../base/wording.ts';
import type { Plan } from '../plan.ts';
import type { DateOrder, DecimalMark } from '../reading-options.ts';

/** What one column's own cells say about its decimal mark, or about its order of day and month. */
export interface Evidence<T> {
  readonly shown?: T;
  /** A cell that can be read either way. */
  readonly example?: string;
  /** Many cells speak against `shown`. */
  readonly disputed?: boolean;
}

export interface Convention<T> {
  readonly option: 'decimalMark' | 'dateOrder';
  readonly label: string;
  /** The first is used while a question is open. */
  readonly choices: readonly { readonly value: T; readonly label: string }[];
  readonly ask: (example: string) => string;
}

export const DECIMAL_MARK: Convention<DecimalMark> = {
  option: 'decimalMark',
  label: 'Decimal mark',
  choices: [
    { value: '.', label: 'Point (1,234.5)' },
    { value: ',', label: 'Comma (1.234,5)' },
  ],
  ask: (example) =>
    `Does ${quoted(example)} have decimals, or a thousands separator? Choose the decimal mark`,
};

export const DATE_ORDER: Convention<DateOrder> = {
  option: 'dateOrder',
  label: 'Order of dates',
  choices: [
    { value: 'dmy', label: 'Day first (31/01/2024)' },
    { value: 'mdy', label: 'Month first (01/31/2024)' },
    { value: 'ymd', label: 'Year first (24/01/31)' },
  ],
  ask: (example) => `Does ${quoted(example)} have the day or the month first? Choose the order`,
};

interface Clues<T> {
  /** What the separator implies. */
  readonly implied?: T;
  /** Whether the earlier reading was of a file like this one. */
  readonly trustsPreferred: boolean;
}

/**
 * The convention of each column. In order of weight: the steward's word on that column, its own
 * cells, the steward's word on the file, the other columns, the earlier reading, the separator.
 * With none of these it is a question.
 */
export function settle<T extends string>(
  { option, label, choices, ask }: Convention<T>,
  columns: ReadonlyMap<string, Evidence<T>>,
  { implied, trustsPreferred }: Clues<T>,
  plan: Plan,
): (name: string) => T {
  const firmOf = (name: string): T | undefined => plan.firmColumn(name)[option] as T | undefined;
  const shown = [...new Set([...columns.values()].flatMap((column) => column.shown ?? []))];
  const agreed =
    (plan.firm[option] as T | undefined) ?? (shown.length === 1 ? shown[0] : undefined);
  const preferred = trustsPreferred ? (plan.preferred[option] as T | undefined) : undefined;
  const settled = agreed ?? preferred ?? implied;
  const value = settled ?? shown[0] ?? choices[0].value;

  // A column that went its own way before is not overruled by the others.
  const exceptionOf = (name: string): T | undefined => {
    const before = plan.preferredColumn(name)[option] as T | undefined;
    const isException = before !== plan.preferred[option] && trustsPreferred && !plan.isRelease;
    return isException ? before : undefined;
  };
  const ownOf = (name: string): T | undefined =>
    firmOf(name) ?? columns.get(name)?.shown ?? exceptionOf(name);

  const open = [...columns].filter(([name, { example }]) => example && ownOf(name) === undefined);
  const names = listed(open.map(([name]) => quoted(name)));
  if (open.length > 0 && settled === undefined) {
    const question = `${ask(open[0][1].example ?? '')}: nothing in the file settles it for ${names}.`;
    plan.guess({ option, label, value, choices, question });
  } else if (open.length > 0 || shown.length > 0) plan.guess({ option, label, value, choices });

  const inherited = [...columns].filter(
    ([name, evidence]) =>
      evidence.example &&
      (firmOf(name) ?? evidence.shown) === undefined &&
      (exceptionOf(name) !== undefined || (agreed === undefined && preferred !== undefined)),
  );
  if (plan.isOtherFile && inherited.length > 0 && preferred !== implied) {
    const which = listed(inherited.map(([name]) => quoted(name)));
    plan.warn(
      'spelling-from-recipe',
      `${label}: this file does not settle it for ${which}, so the recipe’s choice is used. Check it.`,
    );
  }

  for (const [column, { example, disputed }] of columns) {
    const own = ownOf(column);
    const guess = { option, column, label, choices, value: own ?? value };
    if (disputed && firmOf(column) === undefined) {
      const question = `${quoted(column)} has some dates with the day first and some with the month first. Mend them in the source, or choose one order; dates that do not fit it are read as blank.`;
      plan.guess({ ...guess, question });
    } else if (
      own === undefined
        ? example && settled !== undefined
        : own !== value || firmOf(column) || (example && option === 'dateOrder')
    ) {
      plan.guess(guess);
    }
  }
  return (name) => ownOf(name) ?? value;
}
