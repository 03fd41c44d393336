import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.mjs';

/** The packages that each package's source may import. No arrow runs back, so packages form no circle. */
const arrows = {
  core: [],
  model: [],
  sql: ['core'],
  customizer: ['core', 'model'],
  conventions: ['core', 'customizer'],
  agent: ['core', 'customizer'],
  forest: ['core', 'sql', 'customizer', 'agent'],
  coppice: ['core', 'model', 'sql', 'customizer', 'conventions', 'agent', 'forest'],
};

const intoAnotherPackage = {
  regex: `^(\\.\\./)+(packages/)?(${Object.keys(arrows).join('|')}|testkit)/src(/|$)`,
  message: 'Import another package by its name.',
};

const forbidImports = (folder, pattern) => ({
  files: [`${folder}/src/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: [pattern, intoAnotherPackage] }] },
});

export default defineConfig(
  globalIgnores(['**/dist/', 'coverage/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: false, fetch: false, process: false, URL: false } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,apps}/*/src/**'],
    plugins: { coppice: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      'coppice/no-import-circle': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'AssignmentExpression[operator="="][left.type="MemberExpression"] > :function.right',
          message:
            'V8 allocates a function that is assigned to a property as long-lived, so all that it refers to stays until a full garbage collection. Put it in a constant first.',
        },
      ],
    },
  },
  Object.entries(arrows).map(([name, allowed]) =>
    forbidImports(`packages/${name}`, {
      regex: `^coppice(/|$)|^@coppice/(?!(${allowed.join('|')})$)`,
      message: `${name} may import ${allowed.join(', ') || 'no other package'}.`,
    }),
  ),
  {
    files: ['apps/admin/src/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-globals': ['error', 'Buffer', 'global', 'process', 'setImmediate'],
      'no-restricted-syntax': [
        'error',
        { selector: '[name=/^(dangerouslySetInnerHTML|innerHTML)$/]', message: 'Text is never HTML.' },
      ],
    },
  },
  forbidImports('apps/*', { regex: '^@coppice/', message: 'An app uses the public API: import coppice.' }),
  forbidImports('apps/admin', {
    regex: '^coppice(/|$)|^@coppice/(?!agent/contract$)|^node:',
    message: 'The admin UI knows only the REST API: import @coppice/agent/contract.',
  }),
);
