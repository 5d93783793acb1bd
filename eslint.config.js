import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const portable = 'The libraries run in Node and in a browser.';

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/', '.nx/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['packages/cli/**', 'packages/playground/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-globals': [
        'error',
        ...['process', 'Buffer', 'require', 'setImmediate', 'window', 'document'].map((name) => ({
          name,
          message: portable,
        })),
      ],
      'no-restricted-imports': [
        'error',
        {
          paths: builtinModules.map((name) => ({ name, message: portable })),
          patterns: [
            { regex: '^node:', message: portable },
            { regex: '^(fp|io)-ts/(?!lib/.*\\.js$)', message: "Node's ESM loads only paths like fp-ts/lib/Either.js." },
            { regex: '^\\..*(?<!\\.js)$', message: 'Relative imports end in .js.' },
          ],
        },
      ],
    },
  },
);
