import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shown, startTui, whileRunning } from '../launch.ts';
import type { Measurement, Reading } from '../measurement.ts';
import { type Program, startProgram } from '../program.ts';
import { scratchFolder } from '../scratch.ts';
import { childrenOf, endedChildrenCpu, usageOf } from '../usage.ts';

/** The layout's own. */
const INTERVAL_MS = 1000;
/** V8 is still compiling for the first minute. */
const WARM_UP_UPDATES = 60;
const UPDATES = 3;

const figures = {
  'CPU an update': { unit: ' ms', decimals: 1, goal: 2 },
  'Bytes an update': { unit: '', decimals: 0 },
};

type Label = keyof typeof figures;

function startBtop(): Program {
  const home = scratchFolder();
  mkdirSync(join(home, 'btop'));
  writeFileSync(join(home, 'btop', 'btop.conf'), `update_ms = ${INTERVAL_MS}\n`);
  return startProgram('btop', ['--low-color'], { XDG_CONFIG_HOME: home }, 'btop');
}

function cpuWithChildren(pid: number): number {
  const own = usageOf(pid).cpu + endedChildrenCpu(pid);
  return childrenOf(pid).reduce((sum, child) => sum + cpuWithChildren(child), own);
}

async function watch(program: Program, rounds: number): Promise<Reading<Label>[]> {
  await sleep((WARM_UP_UPDATES + 0.5) * INTERVAL_MS);
  const readings: Reading<Label>[] = [];
  while (readings.length < rounds) {
    const [cpu, bytes] = [cpuWithChildren(program.pid), program.bytesWritten()];
    await sleep(UPDATES * INTERVAL_MS);
    if (program.bytesWritten() === bytes) throw new Error(`${program.name} has stopped drawing`);
    readings.push({
      'CPU an update': (cpuWithChildren(program.pid) - cpu) / UPDATES,
      'Bytes an update': (program.bytesWritten() - bytes) / UPDATES,
    });
  }
  return readings;
}

export const systemLayout: Measurement<Label> = {
  name: 'system-layout',
  title: 'layouts/system.yaml beside btop, each updating once a second',
  rounds: 11,
  figures,
  run(rounds) {
    const hasBtop = spawnSync('btop', ['--version']).status === 0;
    if (!hasBtop) console.log('btop is not installed, so there is nothing to compare tui with.\n');
    const ours = startTui('tui', join(import.meta.dirname, '..', '..', 'layouts', 'system.yaml'));
    const programs = hasBtop ? [ours, startBtop()] : [ours];
    // Both at once, so that they see the same processes.
    const measure = async (program: Program) => {
      await shown(program, program === ours ? 'PID' : `${INTERVAL_MS}ms`);
      return { name: program.name, readings: await watch(program, rounds) };
    };
    return whileRunning(programs, () => Promise.all(programs.map(measure)));
  },
};
