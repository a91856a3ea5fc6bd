import fc from 'fast-check';

// Fixed, so that a run is repeatable. Set SEED and RUNS to search further.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 100),
});
