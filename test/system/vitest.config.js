import { defineConfig } from 'vitest/config';
import { SOURCE_ALIASES } from '../../vitest.config.js';

// The system tests run other programs, which .ci/run installs.
export default defineConfig({
  resolve: { alias: SOURCE_ALIASES },
  test: { include: ['test/system/**/*.test.js'], testTimeout: 300_000, fileParallelism: false },
});
