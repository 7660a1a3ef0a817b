import { defineConfig } from '@playwright/test';
import base from '../../../playwright.config.ts';

export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: 'take-pictures.ts',
  globalSetup: '../support/global-setup.ts',
  outputDir: '../../../test-results',
});
