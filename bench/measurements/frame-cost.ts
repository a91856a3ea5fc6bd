import { setTimeout as sleep } from 'node:timers/promises';
import { blessedContrib, ink, tui } from '../contenders.ts';
import { type Dashboard, withDashboard } from '../dashboard.ts';
import { interleave, type Measurement, type Reading } from '../measurement.ts';
import { SAMPLES_A_SECOND } from '../scene.ts';
import { usageOf } from '../usage.ts';

const figuresWith = (cpuGoal: number) => ({
  'CPU a frame': { unit: ' ms', decimals: 1, goal: cpuGoal },
  'Share of a core': { unit: '%', decimals: 0 },
  'Frames a second': { unit: '', decimals: 1 },
  'Resident memory': { unit: ' MB', decimals: 0, goal: 0.7 },
  'Bytes a frame': { unit: '', decimals: 0, goal: 1 },
});

type Label = keyof ReturnType<typeof figuresWith>;

interface Trial {
  readonly rows: number;
  /** Samples drawn before any is counted, while V8 compiles and the heap finds its size. */
  readonly warmUp: number;
  /** In each round. */
  readonly samples: number;
  readonly rounds: number;
  readonly cpuGoal: number;
}

/** A sample waits until the last is drawn: a slow dashboard slows the feed, and skips nothing. */
async function play({ program, advance }: Dashboard, samples: number): Promise<Reading<Label>> {
  const before = usageOf(program.pid);
  const bytesBefore = program.bytesWritten();
  const startedAt = performance.now();
  for (let sent = 1; sent <= samples; sent++) {
    await advance();
    await sleep(Math.max(0, startedAt + (sent * 1000) / SAMPLES_A_SECOND - performance.now()));
  }
  const seconds = (performance.now() - startedAt) / 1000;
  const after = usageOf(program.pid);
  const cpu = (after.cpu - before.cpu) / samples;
  return {
    'CPU a frame': cpu,
    // What the full rate takes, so over 100% for a dashboard that one core cannot carry.
    'Share of a core': ((cpu * SAMPLES_A_SECOND) / 1000) * 100,
    'Frames a second': samples / seconds,
    'Resident memory': after.memory / 1e6,
    'Bytes a frame': (program.bytesWritten() - bytesBefore) / samples,
  };
}

async function compare(dashboards: Dashboard[], rounds: number, { warmUp, samples }: Trial) {
  await Promise.all(dashboards.map((dashboard) => play(dashboard, warmUp)));
  const entrants = dashboards.map((dashboard) => ({
    name: dashboard.program.name,
    measure: () => play(dashboard, samples),
  }));
  return interleave(rounds, entrants);
}

function frameCost(trial: Trial): Measurement<Label> {
  const { rows, samples, rounds, cpuGoal } = trial;
  return {
    name: `frame-cost-${rows}`,
    title: `Drawing every sample, ${rows.toLocaleString('en')} rows, ${samples} samples a round`,
    rounds,
    figures: figuresWith(cpuGoal),
    run: (count) =>
      withDashboard(tui, rows, (ours) =>
        withDashboard(blessedContrib, rows, (blessed) =>
          withDashboard(ink, rows, (react) => compare([ours, blessed, react], count, trial)),
        ),
      ),
  };
}

export const frameCosts = [
  frameCost({ rows: 100, warmUp: 1200, samples: 40, rounds: 5, cpuGoal: 0.2 }),
  frameCost({ rows: 5000, warmUp: 100, samples: 20, rounds: 3, cpuGoal: 0.15 }),
];
