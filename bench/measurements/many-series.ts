import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { press } from '../key-latency.ts';
import { startTui, waitForText, withPrograms } from '../launch.ts';
import { interleave, type Measurement, type RoundValues } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import type { Program } from '../pty-program.ts';
import { median } from '../report.ts';
import { createTempFolder } from '../temp-folders.ts';

const [SERIES, POINTS] = [500, 300];
const [DOWN, LEFT, ESCAPE] = ['\x1b[B', '\x1b[D', '\x1b'];
const PRESSES = 10;
const KEY_PAUSE_MS = 100;

const CHARTS = {
  lines: {},
  areas: { kind: 'area' },
  'stacked areas': { kind: 'area', stack: true },
};

const LATENCY_FIGURE = { unit: ' ms', decimals: 0 };
const figures = {
  'Select a series': LATENCY_FIGURE,
  'Sort the legend': LATENCY_FIGURE,
  'Isolate a series': LATENCY_FIGURE,
  'Show all again': LATENCY_FIGURE,
  'Move the cursor': LATENCY_FIGURE,
  'CPU for a key, on average': LATENCY_FIGURE,
};

type Label = keyof typeof figures;

function waves() {
  return Array.from({ length: SERIES }, (_, series) => ({
    label: `pod-${series}`,
    data: Array.from({ length: POINTS }, (_, point) => [
      1_750_000_000 + point * 15,
      Math.round((series + 20) * (2 + Math.sin(point / 20 + series)) * 100) / 100,
    ]),
  }));
}

async function open(name: string, options: object): Promise<Program> {
  const folder = createTempFolder();
  writeFileSync(join(folder, 'pods.json'), JSON.stringify(waves()));
  const overrides = [{ match: '7$', mirror: true }];
  const layout = {
    type: 'chart',
    source: 'pods',
    legend: { position: 'right' },
    overrides,
    ...options,
  };
  const path = join(folder, 'dashboard.json');
  writeFileSync(path, JSON.stringify({ sources: { pods: { file: 'pods.json' } }, layout }));
  const program = startTui(name, path);
  await waitForText(program, 'pod-0');
  await press(program, '\t');
  return program;
}

/** Presses a key `PRESSES` times, and returns each press's latency. */
async function pressMany(program: Program, key: string): Promise<number[]> {
  const latencies: number[] = [];
  for (let count = 0; count < PRESSES; count++) {
    await sleep(KEY_PAUSE_MS);
    latencies.push(await press(program, key));
  }
  return latencies;
}

async function measureRound(program: Program): Promise<RoundValues<Label>> {
  const before = usageOf(program.pid).cpu;
  const selects = await pressMany(program, DOWN);
  const toggles = await pressMany(program, ' ');
  const sorts = await pressMany(program, 's');
  const moves = await pressMany(program, LEFT);
  const cpu = usageOf(program.pid).cpu - before;
  await press(program, ESCAPE);
  return {
    'Select a series': median(selects),
    'Sort the legend': median(sorts),
    'Isolate a series': median(toggles.filter((_, count) => count % 2 === 0)),
    'Show all again': median(toggles.filter((_, count) => count % 2 === 1)),
    'Move the cursor': median(moves),
    'CPU for a key, on average': cpu / [selects, toggles, sorts, moves].flat().length,
  };
}

export const manySeries: Measurement<Label> = {
  name: 'many-series',
  title: `From a key to the screen, in a chart of ${SERIES} series of ${POINTS} points`,
  rounds: 3,
  figures,
  run(rounds) {
    // Each round has a new program, as sorting may leave the selection where Down cannot move it.
    const subjects = Object.entries(CHARTS).map(([name, options]) => ({
      name,
      async measure() {
        const program = await open(name, options);
        return withPrograms([program], () => measureRound(program));
      },
    }));
    return interleave(rounds, subjects);
  },
};
