import { UNSAFE_CHARACTERS, visibleText } from '../../audit/visible-text.ts';
import type { Notice } from '../../base/notice.ts';
import type { Progress } from '../../base/progress.ts';

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const PROGRESS_INTERVAL_MS = 150;
const CLEAR_LINE = '\r\u001b[K';

const linesOf = (lines: readonly string[]): string =>
  lines.map((line) => `${visibleText(line).trimEnd()}\n`).join('');

function jsonEscape(character: string): string {
  // JSON.stringify has escaped the line feeds inside strings; those left are layout.
  if (character === '\n') return character;
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** The only way out of the command, so that no control character from a file gets through. */
export class Terminal {
  private progressShown = false;
  private progressAt = performance.now();

  constructor(
    private readonly output: Stream,
    private readonly errors: Stream,
  ) {}

  /** Where prose is wrapped. Output that goes to a file or a program is not. */
  get width(): number {
    return this.output.isTTY ? Math.min(this.output.columns || 80, 110) : Infinity;
  }

  /** Results, on standard output. */
  print(lines: readonly string[]): void {
    this.write(this.output, linesOf(lines));
  }

  printJson(value: unknown): void {
    const json = JSON.stringify(value, null, 2).replace(UNSAFE_CHARACTERS, jsonEscape);
    this.write(this.output, `${json}\n`);
  }

  /** Notices and errors, on standard error. */
  tell(lines: readonly string[]): void {
    this.write(this.errors, linesOf(lines));
  }

  tellNotices(notices: readonly Pick<Notice, 'level' | 'message'>[]): void {
    this.tell(notices.map((n) => `${n.level === 'warning' ? 'Warning' : 'Note'}: ${n.message}`));
  }

  /** One line that rewrites itself, and only where a person is watching. */
  progress(firstStage: string): Progress {
    return (fraction, stage = firstStage) => {
      if (!this.errors.isTTY || performance.now() - this.progressAt < PROGRESS_INTERVAL_MS) return;
      const line = `${String(Math.floor(fraction * 100)).padStart(3)}% ${visibleText(stage)}`;
      this.errors.write(CLEAR_LINE + line.slice(0, (this.errors.columns || 80) - 1));
      this.progressShown = true;
      this.progressAt = performance.now();
    };
  }

  private write(stream: Stream, text: string): void {
    if (this.progressShown) this.errors.write(CLEAR_LINE);
    this.progressShown = false;
    if (text) stream.write(text);
  }
}
