import { defineConfig } from 'vitest/config';

// A zone with an odd offset and summer time shows up any date that leans on the local clock.
process.env.TZ = 'America/St_Johns';

const testTimeout = 180_000;
const setupFiles = ['test/support/seeded-keys.ts'];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/corpus/**', 'test/windows/**'],
          setupFiles,
          testTimeout,
          hookTimeout: testTimeout,
        },
      },
      {
        test: {
          name: 'corpus',
          include: ['test/corpus/**/*.test.ts'],
          setupFiles,
          testTimeout,
          hookTimeout: testTimeout,
        },
      },
      {
        test: {
          name: 'windows',
          include: ['test/windows/**/*.test.ts'],
          globalSetup: 'test/windows/support/global-setup.ts',
          testTimeout,
          hookTimeout: testTimeout,
        },
      },
    ],
  },
});
