import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** The folders of src/, lowest first. A folder imports only from those before it, so there are no cycles between them. */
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
  'backend',
  'recording',
  'config',
  'compositor',
  'wayland',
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

export default tseslint.config(
  { ignores: ['.tsc', 'dist', 'build', 'npm'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], rules: { 'no-undef': 'off' } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  layerRules,
);
