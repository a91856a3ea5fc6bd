import fc from 'fast-check';

// Fixed, so that a run is repeatable. Set SEED and RUNS to search further.
// DEFAULT_RUNS differs from RUNS in that it does not turn on the timed tests of `fuzz.ts`.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? process.env.DEFAULT_RUNS ?? 100),
});
