// Runs the fuzz tests of `npm test` with many more inputs.
import { vi } from 'vitest';

vi.stubEnv('PROPERTY_RUNS', process.env.PROPERTY_RUNS ?? '1000');
await import('../text/fuzz.test.js');
