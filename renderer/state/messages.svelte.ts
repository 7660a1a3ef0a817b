import type { PickedFile } from '../../electron/protocol/bridge.ts';
import { EngineError } from './engine.ts';

const NOTE_MS = 8000;

const ENGINE_DIED: Problem = {
  title: 'The engine stopped, and has been restarted',
  text: 'Your file is untouched and your settings are kept, so you can carry on. If it happens again with a very large table, close other programs to free memory.',
};

interface Problem {
  readonly title: string;
  readonly text: string;
}

interface Question {
  readonly title: string;
  readonly text: string;
  readonly yes: string;
  readonly answer: (yes: boolean) => void;
}

/** What the window has to tell or ask the steward, apart from any one step. */
class Messages {
  problem = $state.raw<Problem>();
  note = $state.raw<{ readonly text: string; readonly file?: PickedFile }>();
  question = $state.raw<Question>();
  private noteTimer: number | undefined;

  fail(doing: string, error: unknown): void {
    const kind = error instanceof EngineError ? error.kind : 'internal';
    const text = error instanceof Error ? error.message : String(error);
    if (kind === 'cancelled') this.tell('Cancelled.');
    else if (kind === 'engine-died') this.engineDied();
    else this.problem = { title: `${doing} did not work`, text };
  }

  engineDied(): void {
    this.problem = ENGINE_DIED;
  }

  dismiss(): void {
    this.problem = undefined;
  }

  tell(text: string, file?: PickedFile): void {
    this.note = { text, file };
    window.clearTimeout(this.noteTimer);
    this.noteTimer = window.setTimeout(() => (this.note = undefined), NOTE_MS);
  }

  ask(question: Omit<Question, 'answer'>): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (yes: boolean): void => {
        this.question = undefined;
        resolve(yes);
      };
      this.question = { ...question, answer };
    });
  }
}

export const messages = new Messages();
