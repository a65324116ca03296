// Run from the project's folder, since the viewer's scripts lie outside this one.
import {fileURLToPath} from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  js.configs.recommended,
  {rules: {'max-len': ['error', 120], 'semi': 'error', 'eqeqeq': 'error', 'prefer-const': 'error'}},
  {
    files: ['web/**/*.ts'],
    extends: typescript.configs.strictTypeChecked,
    languageOptions: {
      parserOptions: {project: 'tsconfig.json', tsconfigRootDir: fileURLToPath(new URL('.', import.meta.url))},
    },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', {allowNumber: true}],
      '@typescript-eslint/no-confusing-void-expression': 'off',
    },
  },
  {files: ['web/*.js'], languageOptions: {globals: globals.node}},
  {files: ['traces/**/*.js'], languageOptions: {sourceType: 'script', globals: globals.browser}},
);
