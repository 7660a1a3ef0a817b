import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Core's folders in the order that data flows. Each may import only from those before it. */
const LAYERS = [
  'base',
  'table',
  'formats',
  'recipe',
  'spectral',
  'distance',
  'anonymize',
  'review',
  'audit',
  'workflow',
  'study',
  'cli',
];
const TOUCHES_DISK = ['formats', 'cli'];

const NETWORK = {
  regex: '^(node:)?(https?|http2|net|tls|dgram|dns)(/|$)',
  message: 'The product never uses the network.',
};
const DISK = { regex: '^(node:)?fs(/|$)', message: 'Only formats/ and cli/ touch the disk.' };
const APP = {
  regex: '^(electron|svelte|chart\\.js)(/|$)|/(electron|renderer)/',
  message: 'Core knows nothing of the app.',
};

const restrict = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const layerRules = LAYERS.map((layer, position) => {
  const later = [...LAYERS.slice(position + 1).map((name) => `${name}/`), 'index\\.ts$'];
  const backwards = {
    regex: `^(\\.\\./)+(${later.join('|')})`,
    message: `Imports follow the data: ${LAYERS.join(' > ')}.`,
  };
  const disk = TOUCHES_DISK.includes(layer) ? [] : [DISK];
  return restrict([`core/${layer}/**`], [NETWORK, APP, backwards, ...disk]);
});

export default defineConfig(
  { ignores: ['dist', 'out', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Draw from a keyed RandomStream.' },
      ],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['{core,electron,renderer,resources}/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layerRules,
  restrict(
    ['electron/{main,preload,engine,protocol}/**'],
    [NETWORK, { regex: '/renderer/', message: 'The window is reached through the protocol.' }],
  ),
  restrict(
    ['renderer/**'],
    [
      {
        regex: '/(core|electron)/|^electron$|^node:',
        allowTypeImports: true,
        message: 'The renderer takes only types from core and from the protocol.',
      },
    ],
  ),
);
