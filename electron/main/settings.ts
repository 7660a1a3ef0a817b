import { EventEmitter } from 'node:events';
import { readFile, rename } from 'node:fs/promises';
import { z } from 'zod';
import { jsonOrNull } from '../../core/audit/record.ts';
import { writeFileAtomic } from '../../core/formats/files.ts';
import { preferencesSchema } from '../protocol/channels.ts';

const FORMAT_VERSION = 1;

const boundsSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
});

const settingsSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  window: z.object({ bounds: boundsSchema, maximized: z.boolean() }).nullable(),
  recentFiles: z.array(z.string()),
  preferences: preferencesSchema,
});

const newerSchema = z.object({ formatVersion: z.number().gt(FORMAT_VERSION) });

type StoredSettings = z.infer<typeof settingsSchema>;

const DEFAULTS: StoredSettings = {
  formatVersion: FORMAT_VERSION,
  window: null,
  recentFiles: [],
  preferences: { theme: 'system', signer: '' },
};

/** What the app remembers between launches. Emits `change`. */
export class Settings extends EventEmitter {
  private writing = Promise.resolve();

  private constructor(
    /** Null where the file that is there must not be overwritten. */
    private readonly path: string | null,
    public current = DEFAULTS,
    /** Why the stored settings are not in use, in words for the steward. */
    readonly problem?: string,
  ) {
    super();
  }

  static async load(path: string): Promise<Settings> {
    try {
      const stored = jsonOrNull(await readFile(path, 'utf8'));
      if (newerSchema.safeParse(stored).success) return new Settings(null, DEFAULTS, NEWER);
      const parsed = settingsSchema.safeParse(stored);
      if (parsed.success) return new Settings(path, parsed.data);
      await rename(path, `${path}.damaged`);
      return new Settings(path, DEFAULTS, damaged(path));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return new Settings(path);
      return new Settings(null, DEFAULTS, unreadable(path));
    }
  }

  /** Takes effect at once. A full or read-only disk costs only the memory of it. */
  update(change: Partial<Omit<StoredSettings, 'formatVersion'>>): Promise<void> {
    this.current = { ...this.current, ...change };
    this.emit('change');
    this.writing = this.writing.then(() => this.write()).catch(() => {});
    return this.writing;
  }

  saved(): Promise<void> {
    return this.writing;
  }

  private async write(): Promise<void> {
    if (this.path === null) return;
    const text = `${JSON.stringify(this.current, null, 2)}\n`;
    await writeFileAtomic(this.path, text, { confidential: true });
  }
}

const NEWER =
  'Your settings were saved by a newer version of Spectral Anonymizer. This version leaves them ' +
  'as they are and remembers nothing new. Update the app to use them again.';

const damaged = (path: string): string =>
  `Your settings were damaged, so the app starts with its defaults. Your records are not ` +
  `affected. The old settings are kept as ${path}.damaged.`;

const unreadable = (path: string): string =>
  `Your settings could not be read, so the app starts with its defaults and remembers nothing ` +
  `new. Check that you may read and write ${path}.`;
