import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: 'test',
    globalSetup: 'test/support/setup.ts',
    maxConcurrency: availableParallelism(),
    // Only to end a hang: tests compile C, on machines of any speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
