import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** From the bottom up. A layer imports only from those before it, and none from a subpath. */
const LAYERS = ['issues', 'engine', 'validators', 'guard', 'state', 'schema'];

const layer = (name, index) => ({
  files: [`lib/${name}/**`],
  rules: {
    'import-x/no-restricted-paths': [
      'error',
      {
        basePath: import.meta.dirname,
        zones: [
          {
            target: `lib/${name}`,
            from: 'lib',
            except: LAYERS.slice(0, index + 1),
            message: 'Imports point down.',
          },
        ],
      },
    ],
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^[^.]', allowTypeImports: true, message: 'The main entry loads no package.' },
        ],
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', 'tmp', 'examples/next/{.next,.data,next-env.d.ts}'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['test/browser/cases/**/*.{js,jsx}'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  { files: ['**/*.{ts,cts,mts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['{lib,types}/**/*.{ts,cts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.cts'],
      'import-x/resolver-next': [
        createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'], '.cjs': ['.cts', '.cjs'] } }),
      ],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // An import of types alone has to say so, for `no-cycle` to pass over it.
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  LAYERS.map(layer),
);
