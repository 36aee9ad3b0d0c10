import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Each folder may import only from itself and from those before it.
const PURE = ['math', 'calendar', 'instruments', 'market', 'pricing', 'policy', 'funds', 'formats'];
const SOURCE = [...PURE, 'store', 'workflows', 'demo', 'server'];
const OUTER = ['schema', 'resolvers', 'bin'];

const later = (folders) => ({
  regex: `^(\\.\\./)+(src/)?(${folders.join('|')})/`,
  message: 'Imports run one way: see docs/architecture.md.',
});
const IMPURE_MODULES = {
  regex:
    '^((node:)?(fs|net|http|https|os|child_process|process|timers|worker_threads)|pg|typeorm|graphql|type-graphql|dataloader|express|ws|pino|@apollo)([/-]|$)',
  message: 'The library does no I/O and knows neither the database nor GraphQL.',
};
const NO_CLOCK = {
  'no-restricted-globals': ['error', 'process', 'fetch', 'performance', 'setTimeout', 'setInterval', 'Date'],
  'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
};
const layer = (files, patterns, rules = {}) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }], ...rules },
});

export default defineConfig(
  globalIgnores(['dist', 'coverage', 'apreco-data', 'apreco-demo', 'web/generated']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ['./tsconfig.json', './web/tsconfig.json'] } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      // GraphQL types and entities are classes only for their decorators: their values are plain objects.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-misused-spread': 'off',
    },
  },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended] },
  ...SOURCE.map((folder, index) => {
    const forbidden = later([...SOURCE.slice(index + 1), ...OUTER]);
    return PURE.includes(folder)
      ? layer(`src/${folder}/**`, [forbidden, later(['migrations']), IMPURE_MODULES], NO_CLOCK)
      : layer(`src/${folder}/**`, [forbidden]);
  }),
  layer('src/index.ts', [{ regex: `^(?!\\./(${PURE.join('|')})/)`, message: IMPURE_MODULES.message }]),
  layer('migrations/**', [later(['src', ...OUTER])]),
  layer('schema/**', [later(['resolvers', 'bin'])]),
  layer('resolvers/**', [later(['bin'])]),
  layer('web/**', [later(['src', 'migrations', ...OUTER])]),
);
