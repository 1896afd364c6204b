import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each layer of the core imports only from the layers before it. */
const coreLayers = [
  'engines',
  'design',
  'formats',
  'circuit',
  'side-files',
  'timing',
  'scan',
  'runtime',
  'reachability',
  'faults',
  'analysis',
  'exports',
  'project',
  'jobs',
  'bridge',
];
const operatingSystem = {
  regex: '^(node:|electron$)',
  message: 'Only src-main touches the operating system.',
};
const folder = (name, message) => ({ regex: `^(\\.\\./)+${name}(/|$)`, message });
const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const outOfReach = (layer) => [
  operatingSystem,
  folder('src-(main|renderer)', 'The core knows neither the shell nor the window.'),
  ...coreLayers
    .slice(coreLayers.indexOf(layer) + 1)
    .map((later) => folder(later, `${layer} lies below ${later}.`)),
];

export default defineConfig(
  { ignores: ['dist', 'build', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  {
    files: ['test/**/*.ts', '*.ts'],
    extends: [ts.configs.recommended],
  },
  {
    files: ['src-*/**/*.{ts,svelte}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'no-undef': 'off',
    },
  },
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    // The linter cannot see a component's props, and takes them for `any`. svelte-check does see them.
    files: ['**/*.svelte'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return'].map((use) => [
        `@typescript-eslint/no-unsafe-${use}`,
        'off',
      ]),
    ),
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  coreLayers.map((layer) => forbid([`src-core/${layer}/**`], outOfReach(layer))),
  forbid(
    ['src-core/analysis/{coverage,patterns,reorder,selection}/**'],
    [...outOfReach('analysis'), folder('faults/[^/]+/[^/]+', 'This analysis knows no fault model.')],
  ),
  forbid(['src-main/**'], [folder('src-renderer', 'The main process does not load the renderer.')]),
  forbid(
    ['src-main/cli/**'],
    [
      { regex: '^electron$', message: 'The command line runs on plain Node.' },
      folder('(desktop|src-renderer)', 'The command line runs on plain Node.'),
    ],
  ),
  forbid(['src-renderer/**'], [operatingSystem, folder('src-main', 'Go through the preload bridge.')]),
);
