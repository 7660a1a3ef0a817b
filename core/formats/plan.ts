import type { Notice } from '../base/notice.ts';
import type { ColumnOptions, FileOption, ReadingOptions, Settings } from './reading-options.ts';
import type { Guess } from './source.ts';

const FINGERPRINT_DIGITS = 12;
/** Choices that hold for any file. Every other option describes one file. */
const POLICIES: readonly string[] = ['hiddenRows', 'hiddenColumns', 'columns'];

/** How much each of the reading options counts on the file at hand, and what came of them. */
export class Plan {
  /** Given for this file: obeyed. */
  readonly firm: Settings;
  /** The steward's corrections to another file: followed where this file bears them out. */
  readonly carried: Settings;
  /** What an earlier reading settled on: it breaks ties. */
  readonly preferred: Settings;
  readonly isOtherFile: boolean;
  readonly guesses: Guess[] = [];
  readonly notices: Notice[] = [];
  private readonly fingerprint: string;

  constructor(
    { settled, ...given }: ReadingOptions,
    sha256: string,
    /** The file is a release of the source that `settled` describes. */
    readonly isRelease = false,
  ) {
    this.fingerprint = sha256.slice(0, FINGERPRINT_DIGITS);
    this.preferred = settled ?? {};
    this.isOtherFile = settled !== undefined && settled.file !== this.fingerprint && !isRelease;
    const entries = Object.entries(given).filter(([, value]) => value !== undefined);
    const isCarried = ([option, value]: [string, unknown]): boolean =>
      this.isOtherFile && !POLICIES.includes(option) && value === settled?.[option as FileOption];
    this.carried = { ...settled?.unconfirmed, ...Object.fromEntries(entries.filter(isCarried)) };
    this.firm = Object.fromEntries(entries.filter((entry) => !isCarried(entry)));
    if (this.isOtherFile) this.firm.columns &&= this.firm.columns.map((c) => this.carriedColumn(c));
  }

  firmColumn(name: string): ColumnOptions {
    return this.firm.columns?.find((column) => column.name === name) ?? { name };
  }

  preferredColumn(name: string): ColumnOptions {
    return this.preferred.columns?.find((column) => column.name === name) ?? { name };
  }

  guess(guess: Guess): void {
    this.guesses.push(guess);
  }

  inform(code: string, message: string, column?: string): void {
    this.notices.push({ code, level: 'info', message, ...(column !== undefined && { column }) });
  }

  warn(code: string, message: string, column?: string): void {
    this.notices.push({ code, level: 'warning', message, ...(column !== undefined && { column }) });
  }

  /** The options that read this file the same way again. */
  reading(): ReadingOptions {
    const settled: Record<string, unknown> = {};
    const unconfirmed: Record<string, unknown> = {};
    const columns = new Map<string, ColumnOptions>();
    for (const { option, column: name, value, question } of this.guesses) {
      if (question !== undefined) {
        const before = this.carried[option as FileOption] ?? this.preferred[option as FileOption];
        if (name === undefined && before !== undefined) unconfirmed[option] = before;
      } else if (name === undefined) settled[option] = value;
      else columns.set(name, { ...columns.get(name), name, [option]: value });
    }
    if (Object.keys(unconfirmed).length > 0) settled.unconfirmed = unconfirmed;
    const borneOut = Object.entries(this.carried).filter(([key, value]) => settled[key] === value);
    return {
      ...Object.fromEntries(borneOut),
      ...this.firm,
      settled: { file: this.fingerprint, ...settled, columns: [...columns.values()] },
    };
  }

  /** A column's spellings may have changed since; its type and the rest are the steward's choice. */
  private carriedColumn(column: ColumnOptions): ColumnOptions {
    const before = this.preferredColumn(column.name);
    const kept = { ...column };
    if (kept.decimalMark === before.decimalMark) delete kept.decimalMark;
    if (kept.dateOrder === before.dateOrder) delete kept.dateOrder;
    return kept;
  }
}
