import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: 'test',
    globalSetup: 'test/support/setup.ts',
    // The default keeps one core free, which on two cores runs one file at a time.
    maxWorkers: availableParallelism(),
    maxConcurrency: availableParallelism(),
    // Only to end a hang: tests compile C, on machines of any speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
