import { defineConfig } from 'vitest/config';

// These run other programs, which .ci/run installs.
export default defineConfig({
  test: { include: ['test/system/*.test.js'], testTimeout: 300_000, fileParallelism: false },
});
