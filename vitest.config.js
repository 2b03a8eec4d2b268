import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// Examples, and the helpers that benchmarks and kernel tests share, name the package. Here it is the source.
export const SOURCE_ALIASES = [
  { find: /^evseat$/, replacement: resolve('src/index.ts') },
  { find: /^evseat\/(\w+)$/, replacement: resolve('src/$1/index.ts') },
  { find: '#internals', replacement: resolve('src/internals.ts') },
];

export default defineConfig({
  resolve: { alias: SOURCE_ALIASES },
  test: {
    include: ['test/**/*.test.js'],
    // These need /dev/uinput or other programs; each has a script of its own.
    exclude: ['test/kernel/**', 'test/system/**'],
    // Loading the source anew for each file would take longer than the tests do.
    isolate: false,
    maxWorkers: '100%',
    restoreMocks: true,
    unstubEnvs: true,
    testTimeout: 60_000,
  },
});
