import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { documentedExports } from './documented-exports.js';

export default typescript.config(
  { ignores: ['**/dist/**', '**/*.generated.ts', '**/.examples/**', 'docs/site'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    plugins: { pathwise: { rules: { 'documented-exports': documentedExports } } },
    rules: { 'pathwise/documented-exports': 'error' },
  },
);
