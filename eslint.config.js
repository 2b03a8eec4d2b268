import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/**
 * The folders of src/, lowest first. A folder imports only from those before it, so there are no cycles
 * between them.
 */
const LAYERS = [
  'text',
  'core',
  'evdev',
  'native',
  'quirks',
  'wacom',
  'device',
  'acceleration',
  'filters',
  'handlers',
  'seat',
  'sources',
  'plugins',
  'backend',
  'recording',
  'config',
  'compositor',
  'wayland',
  'control',
  'drop-in',
  'tools',
  'cli',
];
/** The engine gets descriptions, frames and a clock: no files, no real timers, no addon. */
const ENGINE = ['core', 'evdev', 'device', 'acceleration', 'filters', 'handlers', 'seat'];

const layerRules = LAYERS.map((layer, index) => {
  const pure = ENGINE.includes(layer);
  const above = LAYERS.slice(index + 1);
  const patterns = [
    ...(above.length
      ? [{ regex: `^(\\.\\./)+(${above.join('|')})/`, message: `src/${layer} is below that folder.` }]
      : []),
    ...(pure ? [{ regex: '^node:|/native/', message: 'The engine does not touch the platform.' }] : []),
  ];
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...(pure ? ['process', 'setTimeout', 'setInterval', 'Date', 'performance', 'Buffer'] : []),
      ],
    },
  };
});

const CONDITION =
  ':matches(IfStatement, ConditionalExpression, WhileStatement, DoWhileStatement, ForStatement)';
const CHANGE = ':matches(AssignmentExpression, UpdateExpression)';
const COMPARISON = 'BinaryExpression[operator=/^([<>]=?|[!=]==)$/]';
const forbid = (selector, message) => ({ selector, message });

/** Forbids constructs that are easy to misread. */
const readability = {
  'no-nested-ternary': 'error',
  'no-cond-assign': ['error', 'always'],
  'no-return-assign': ['error', 'always'],
  'no-multi-assign': 'error',
  'no-sequences': ['error', { allowInParentheses: false }],
  curly: ['error', 'multi-line'],
  'max-depth': ['error', 4],
  // Prettier does not break comments.
  'max-len': [
    'error',
    { code: 110, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true },
  ],
  'no-restricted-syntax': [
    'error',
    forbid(
      `${CONDITION} > .test ${CHANGE}`,
      'A condition must have no side effects. Move the change before it.',
    ),
    forbid(`LogicalExpression > ${CHANGE}`, 'Write an if statement.'),
    forbid(`${COMPARISON} > ${CHANGE}`, 'A comparison must have no side effects. Move the change before it.'),
    forbid(`${COMPARISON} > ${COMPARISON}`, 'Name the inner comparison.'),
    forbid("[accessibility='private']:not([kind='constructor'])", 'Write a private member as #name.'),
  ],
};

export default tseslint.config(
  { ignores: ['dist', 'build', 'npm', '.stryker-tmp', 'reports'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.nodeBuiltin } },
  // The page's script, and the test that runs parts of itself in the page.
  { files: ['assets/view/*.js', 'test/system/view.test.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
      // An event type that adds no field still gets a name of its own.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['mock', 'doMock'].map((property) => ({
          object: 'vi',
          property,
          message: 'Test files share their modules, so this depends on the order of the files. Use vi.spyOn.',
        })),
      ],
    },
  },
  { rules: readability },
  layerRules,
);
