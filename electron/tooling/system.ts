import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const projectFolder = fileURLToPath(new URL('../..', import.meta.url));

export const isLinux = process.platform === 'linux';

export const isRoot = process.getuid?.() === 0;

export const hasDisplay = !isLinux || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Something that this machine lacks. The message says what to do about it. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

/** Runs a program with its output shown, and throws if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (status !== 0) {
    const cause = error?.message ?? 'see above';
    throw new SetupError(`"${[program, ...args].join(' ')}" failed: ${cause}.`);
  }
}

/** What a program prints, or null if it is absent or fails. */
export function outputOf(program: string, args: string[]): string | null {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8' });
  return status === 0 ? stdout : null;
}

/** Runs a script's body, and shows a `SetupError` as its message alone. */
export async function runScript(body: () => void | Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}
