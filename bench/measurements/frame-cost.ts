import { setTimeout as sleep } from 'node:timers/promises';
import { blessedContrib, ink, tui, tuiWithDefaultHeap } from '../implementations.ts';
import { interleave, type Measurement, type RoundValues } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import { type RunningScene, withScene } from '../run-scene.ts';
import { SAMPLES_PER_SECOND } from '../scene.ts';

const figures = {
  'CPU a frame': { unit: ' ms', decimals: 1 },
  'Share of a core': { unit: '%', decimals: 0 },
  'Frames a second': { unit: '', decimals: 1 },
  'Resident memory': { unit: ' MB', decimals: 0 },
  'Bytes a frame': { unit: '', decimals: 0 },
};

type Label = keyof typeof figures;

interface FrameCostOptions {
  readonly rows: number;
  /** Samples drawn before any is counted, while V8 compiles and the heap finds its size. */
  readonly warmUp: number;
  /** Samples in each round. */
  readonly samples: number;
  readonly rounds: number;
}

/**
 * Sends each sample only once the last is drawn, so a slow dashboard lowers the rate but skips
 * none.
 */
async function play(
  { program, advance }: RunningScene,
  samples: number,
): Promise<RoundValues<Label>> {
  const before = usageOf(program.pid);
  const bytesBefore = program.bytesWritten();
  const startedAt = performance.now();
  for (let sent = 1; sent <= samples; sent++) {
    await advance();
    await sleep(Math.max(0, startedAt + (sent * 1000) / SAMPLES_PER_SECOND - performance.now()));
  }
  const seconds = (performance.now() - startedAt) / 1000;
  const after = usageOf(program.pid);
  const cpu = (after.cpu - before.cpu) / samples;
  return {
    'CPU a frame': cpu,
    // The CPU needed for the full rate, so over 100% if one core is not enough.
    'Share of a core': ((cpu * SAMPLES_PER_SECOND) / 1000) * 100,
    'Frames a second': samples / seconds,
    'Resident memory': after.memory / 1e6,
    'Bytes a frame': (program.bytesWritten() - bytesBefore) / samples,
  };
}

async function compare(
  scenes: RunningScene[],
  rounds: number,
  { warmUp, samples }: FrameCostOptions,
) {
  await Promise.all(scenes.map((dashboard) => play(dashboard, warmUp)));
  const subjects = scenes.map((dashboard) => ({
    name: dashboard.program.name,
    measure: () => play(dashboard, samples),
  }));
  return interleave(rounds, subjects);
}

function frameCost(options: FrameCostOptions): Measurement<Label> {
  const { rows, samples, rounds } = options;
  return {
    name: `frame-cost-${rows}`,
    title: `Drawing every sample, ${rows.toLocaleString('en')} rows, ${samples} samples a round`,
    rounds,
    figures,
    run: (count) =>
      withScene(tui, rows, (ours) =>
        withScene(blessedContrib, rows, (blessed) =>
          withScene(ink, rows, (react) => compare([ours, blessed, react], count, options)),
        ),
      ),
  };
}

function heapFlags(options: FrameCostOptions): Measurement<Label> {
  const { rows, rounds } = options;
  return {
    name: `heap-flags-${rows}`,
    title: `With and without cli/heap.ts, ${rows.toLocaleString('en')} rows`,
    rounds,
    figures,
    run: (count) =>
      withScene(tui, rows, (tuned) =>
        withScene(tuiWithDefaultHeap, rows, (plain) => compare([tuned, plain], count, options)),
      ),
  };
}

const SMALL = { rows: 100, warmUp: 1200, samples: 40, rounds: 5 };
const LARGE = { rows: 5000, warmUp: 100, samples: 20, rounds: 3 };

export const frameCosts = [frameCost(SMALL), frameCost(LARGE), heapFlags(SMALL), heapFlags(LARGE)];
