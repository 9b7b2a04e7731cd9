import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point one way: subpaths, schema, guard and compile, validators, issues. */
const SUBPATHS = ['formats', 'config', 'json-schema', 'livr', 'events', 'locales'];
const layer = (files, above) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\./|(\\.\\./)+)(${[...above, ...SUBPATHS].join('|')})/`,
            message: 'Imports point down.',
          },
          { regex: '^[^.]', allowTypeImports: true, message: 'The main entry loads no package.' },
        ],
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', 'tmp'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  { files: ['**/*.{ts,cts,mts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['{lib,types}/**/*.{ts,cts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  layer('lib/*.ts', []),
  layer('lib/guard/**', ['compile']),
  layer('lib/compile/**', ['guard']),
  layer('lib/validators/**', ['guard', 'compile']),
  layer('lib/issues/**', ['guard', 'compile', 'validators']),
);
