import { defineConfig } from 'vitest/config';

// test/kernel needs /dev/uinput and test/system needs other programs; each has a script of its own.
export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/kernel/**', 'test/system/**'],
    testTimeout: 60_000,
  },
});
