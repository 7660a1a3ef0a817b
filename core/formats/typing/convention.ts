import { listed, quoted } from '../../wording/text.ts';
import type { Plan } from '../plan.ts';
import type { ColumnOptions, DateOrder, DecimalMark } from '../reading-options.ts';
import { areSeveral, Votes } from './votes.ts';

/** What one column's own cells say about its decimal mark, or about its order of day and month. */
export interface Evidence<T> {
  readonly shown?: T;
  /** How many cells show it, where the release repeats the file's choice. */
  readonly cells?: number;
  /** A cell that can be read either way. */
  readonly example?: string;
  /** Many cells speak against `shown`. */
  readonly disputed?: boolean;
  /** A choice that the cells make unlikely, though they do not rule it out. */
  readonly doubted?: T;
}

interface Convention<T> {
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
  /** Whether a column's doubt is worth a question, or only a warning. */
  readonly mayDoubt?: boolean;
}

/** Commonest first. A cell or two against all the others speak for their own column alone. */
function choicesShown<T>(columns: readonly Evidence<T>[]): T[] {
  const votes = new Votes<T>();
  for (const { shown, cells = Infinity } of columns) if (shown) votes.add(shown, cells);
  const choices = votes.choices.sort((a, b) => votes.of(b) - votes.of(a) || 0);
  return choices.filter((choice) => areSeveral(votes.of(choice), votes.of(choices[0])));
}

/**
 * The convention of each column. In order of weight: the steward's word on that column, its own
 * cells, the steward's word on the file, the other columns, the earlier reading, the separator.
 * With none of these it is a question.
 */
export class Settlement<T extends string> {
  /** Of the whole file, where anything settles it. */
  private readonly settled: T | undefined;
  private readonly isInherited: boolean;
  private readonly shown: readonly T[];

  constructor(
    private readonly convention: Convention<T>,
    private readonly columns: ReadonlyMap<string, Evidence<T>>,
    private readonly clues: Clues<T>,
    private readonly plan: Plan,
  ) {
    this.shown = choicesShown([...columns.values()]);
    const agreed =
      this.choiceIn(plan.firm) ?? (this.shown.length === 1 ? this.shown[0] : undefined);
    const preferred = clues.trustsPreferred ? this.choiceIn(plan.preferred) : undefined;
    this.settled = agreed ?? preferred ?? clues.implied;
    this.isInherited =
      agreed === undefined && preferred !== undefined && preferred !== clues.implied;
    this.guessForFile();
    for (const [name, evidence] of columns) this.guessForColumn(name, evidence);
  }

  of(name: string): T {
    return this.ownOf(name) ?? this.ofFile;
  }

  private get ofFile(): T {
    return this.settled ?? this.shown[0] ?? this.convention.choices[0].value;
  }

  private choiceIn(options: Pick<ColumnOptions, Convention<T>['option']>): T | undefined {
    return options[this.convention.option] as T | undefined;
  }

  private ownOf(name: string): T | undefined {
    const firm = this.choiceIn(this.plan.firmColumn(name));
    return firm ?? this.columns.get(name)?.shown ?? this.exceptionOf(name);
  }

  /** A column that went its own way before is not overruled by the others. */
  private exceptionOf(name: string): T | undefined {
    const { plan, clues } = this;
    const before = this.choiceIn(plan.preferredColumn(name));
    return before !== this.choiceIn(plan.preferred) && clues.trustsPreferred && !plan.isRelease
      ? before
      : undefined;
  }

  private guessForFile(): void {
    const { option, label, choices, ask } = this.convention;
    const guess = { option, label, value: this.ofFile, choices };
    const open = [...this.columns].filter(([name, { example }]) => example && !this.ownOf(name));
    if (open.length > 0 && this.settled === undefined) {
      const names = listed(open.map(([name]) => quoted(name)));
      const question = `${ask(open[0][1].example ?? '')}: nothing in the file settles it for ${names}.`;
      this.plan.guess({ ...guess, question });
    } else if (open.length > 0 || this.shown.length > 0) this.plan.guess(guess);
  }

  private guessForColumn(column: string, evidence: Evidence<T>): void {
    const { option, label, choices } = this.convention;
    const { plan } = this;
    const guess = { option, column, label, choices, value: this.of(column) };
    if (this.choiceIn(plan.firmColumn(column))) return plan.guess(guess);
    if (!this.ownOf(column) && this.settled === undefined) return;
    const question = this.questionOf(column, evidence);
    if (question !== undefined && (evidence.disputed || this.clues.mayDoubt)) {
      return plan.guess({ ...guess, question });
    }
    if (question !== undefined) plan.warn('doubtful-decimals', question, column);

    const isOpen = evidence.example !== undefined && evidence.shown === undefined;
    if (isOpen && plan.isOtherFile && (this.isInherited || this.exceptionOf(column))) {
      const message = `${label}: this file does not settle it for ${quoted(column)}, so the recipe’s choice is used. Check it.`;
      plan.warn('spelling-from-recipe', message, column);
    }
    const isWorthOffering = isOpen || (evidence.example !== undefined && option === 'dateOrder');
    if (isWorthOffering || guess.value !== this.ofFile) plan.guess(guess);
  }

  private questionOf(
    name: string,
    { disputed, doubted, example = '' }: Evidence<T>,
  ): string | undefined {
    if (disputed) {
      return `${quoted(name)} has some dates with the day first and some with the month first. Mend them in the source, or choose one order; dates that do not fit it count as stray cells.`;
    }
    const isDoubted =
      doubted === this.settled && !this.ownOf(name) && !this.choiceIn(this.plan.firm);
    return isDoubted
      ? `${this.convention.ask(example)} for ${quoted(name)}, where other cells are whole numbers.`
      : undefined;
  }
}
