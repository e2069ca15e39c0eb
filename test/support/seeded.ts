/** Options for fast-check. For a longer search: SEED=7 EFFORT=50 npx vitest run FILE */
export const runs = (count: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.EFFORT ?? 1),
  endOnFailure: true,
});
