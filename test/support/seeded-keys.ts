import { beforeEach, vi } from 'vitest';

// A run that is given no key draws a fresh one. In a test it follows from the test's name instead.
const seed = vi.hoisted(() => ({ name: '', drawn: 0 }));

vi.mock('../../core/base/key.ts', async (importOriginal) => {
  const actual = await importOriginal();
  return {
    ...actual,
    freshKey: () => actual.deriveKey(actual.PUBLIC_KEY, seed.name, seed.drawn++),
  };
});

beforeEach(({ task }) => void Object.assign(seed, { name: task.name, drawn: 0 }));
