import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCircle } from './resources/lint/no-import-circle.js';

/** Core's folders in the order that data flows. Each may import only from those before it. */
const LAYERS = [
  'wording',
  'base',
  'threads',
  'simd',
  'table',
  'formula',
  'stats',
  'trees',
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

const SAMPLE_TYPE = {
  regex: '/protected-sample',
  allowTypeImports: true,
  message: 'Only protect/ makes a ProtectedSample.',
};

const RANDOM = { object: 'Math', property: 'random', message: 'Draw from a keyed RandomStream.' };
const ENGINE_DEPENDENT = ['log', 'exp', 'pow', 'cbrt', 'log1p', 'expm1'].map((property) => ({
  object: 'Math',
  property,
  message: 'Its last bit differs between engines, and a release must not. See base/elementary.ts.',
}));

const restrict = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const layerPatterns = (layer) => {
  const later = [
    ...LAYERS.slice(LAYERS.indexOf(layer) + 1).map((name) => `${name}/`),
    'index\\.ts$',
  ];
  const backwards = {
    regex: `^(\\.\\./)+(${later.join('|')})`,
    message: `Imports follow the data: ${LAYERS.join(' > ')}.`,
  };
  const disk = TOUCHES_DISK.includes(layer) ? [] : [DISK];
  return [NETWORK, APP, backwards, ...disk];
};
const layerRules = LAYERS.map((layer) =>
  restrict([`core/${layer}/**`], [...layerPatterns(layer), SAMPLE_TYPE]),
);

/** What is made after the gate can know the source only as a ProtectedSample. */
const SOURCE = {
  regex: '/protect/(?!protected-sample)|/formats/|/recipe/(?!recipe\\.ts)',
  message: 'Only protect/ sees the source. Take what is needed from the ProtectedSample.',
};
const SAMPLE = {
  regex: '/protected-sample|/fit/',
  message: 'draw/ has the model and a key, and no sample.',
};
const gateRules = [
  restrict(['core/anonymize/protect/**'], layerPatterns('anonymize')),
  restrict(['core/anonymize/{fit,model}/**'], [...layerPatterns('anonymize'), SOURCE, SAMPLE_TYPE]),
  restrict(['core/anonymize/draw/**'], [...layerPatterns('anonymize'), SOURCE, SAMPLE]),
];

/** In private mode the source is counted in accountant/ alone, and only its noisy counts come out. */
const PRIVATE = 'core/anonymize/private';
const EXACT_COUNTS = {
  regex: '/accountant/(?!accountant\\.ts)',
  message: 'Exact counts stay inside accountant/. Ask the Accountant.',
};
const OPENING = {
  regex: '/accountant/accountant',
  allowTypeImports: true,
  message: 'Only anonymize-privately.ts opens the account.',
};
const AROUND_ACCOUNTANT = {
  regex:
    '/(protect|formats)/|/recipe/(?!recipe\\.ts|roles\\.ts)|/(anonymize-privately|for-steward|headings|finish)\\.ts',
  message: 'This step knows the source only by the Accountant’s noisy counts.',
};
const TABLES = {
  regex: '/table/',
  allowImportNames: ['DAY_MS'],
  message: 'This step holds no table, so it cannot be handed the source.',
};
const SPENDING = { regex: '/accountant/', message: 'The budget is spent in learn/ alone.' };
const privateRule = (files, ...patterns) =>
  restrict([`${PRIVATE}/${files}`], [...layerPatterns('anonymize'), SAMPLE_TYPE, ...patterns]);
const privateRules = [
  privateRule('**', EXACT_COUNTS, OPENING),
  privateRule('anonymize-privately.ts', EXACT_COUNTS),
  privateRule('learn/**', EXACT_COUNTS, OPENING, AROUND_ACCOUNTANT, TABLES),
  privateRule('fit/**', SPENDING, AROUND_ACCOUNTANT, TABLES),
  privateRule('{draw/**,synthesize.ts}', SPENDING, AROUND_ACCOUNTANT),
];

export default defineConfig(
  {
    ignores: [
      'dist',
      'out',
      'release',
      'test-results',
      'playwright-report',
      'resources/engines/*.js',
    ],
  },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-properties': ['error', RANDOM],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['{core,electron,renderer,resources}/**/*.{ts,svelte}'],
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      'local/no-import-circle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layerRules,
  gateRules,
  privateRules,
  {
    files: ['core/{anonymize,formula,spectral,stats,trees}/**'],
    rules: { 'no-restricted-properties': ['error', RANDOM, ...ENGINE_DEPENDENT] },
  },
  restrict(
    ['electron/{main,preload,engine,protocol}/**'],
    [NETWORK, { regex: '/renderer/', message: 'The window is reached through the protocol.' }],
  ),
  restrict(
    ['renderer/**'],
    [
      {
        regex: '/core/(?!wording/)|/electron/|^electron$|^node:',
        allowTypeImports: true,
        message: 'The renderer takes only types from core and the protocol, and core/wording.',
      },
    ],
  ),
);
