import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const workbench = 'src/Credibility.Api/Workbench';
const mustNotImport = (...folders) => ({ 'no-restricted-imports': ['error', { patterns: folders.map(folder => `../${folder}/*`) }] });

export default defineConfig(
  globalIgnores(['**/bin', '**/obj', 'artifacts']),
  js.configs.recommended,
  { files: ['tests/workbench/*.js'], languageOptions: { globals: { File: 'readonly', URL: 'readonly' } } },
  {
    files: [`${workbench}/**/*.{js,ts}`],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // The type check knows the browser's names.
      'no-undef': 'off',
      eqeqeq: 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },

  // Views use effects, and both use the model, which is pure.
  { files: [`${workbench}/effects/*.js`], rules: mustNotImport('views') },
  {
    files: [`${workbench}/model/*.js`],
    rules: {
      ...mustNotImport('views', 'effects'),
      'no-restricted-globals': ['error', 'window', 'document', 'location', 'fetch', 'sessionStorage'],
    },
  },
);
