import { app } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Files that the system asks the app to open: at launch, from a second launch, or from Finder. */
export class LaunchFiles {
  private waiting = fileOnCommandLine();
  private deliver?: (path: string) => void;

  /** Call before ready: macOS sends the file that started the app earlier than that. */
  constructor() {
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.receive(path);
    });
    // Chromium reorders a second launch's arguments, so that launch sends its file as data.
    app.on('second-instance', (_event, _arguments, _folder, data) => {
      const { file } = data as { file: unknown };
      if (typeof file === 'string') this.receive(file);
    });
  }

  /** A file waits until the page listens. */
  deliverTo(deliver: (path: string) => void): void {
    this.deliver = deliver;
    if (this.waiting) deliver(this.waiting);
    this.waiting = null;
  }

  private receive(path: string): void {
    if (this.deliver) this.deliver(path);
    else this.waiting = path;
  }
}

export function fileOnCommandLine(): string | null {
  const operands = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  // From a checkout, the first operand is the app's own folder.
  const file = operands.at(process.defaultApp ? 1 : 0);
  if (!file) return null;
  // Some of Linux's file managers pass an address.
  return file.startsWith('file:///') ? fileURLToPath(file) : resolve(file);
}
