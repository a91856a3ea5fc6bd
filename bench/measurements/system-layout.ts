import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isInstalled, startTui, waitForText, withPrograms } from '../launch.ts';
import type { Measurement, RoundValues } from '../measurement.ts';
import { cpuWithChildren } from '../process-usage.ts';
import { type Program, startProgram } from '../pty-program.ts';
import { createTempFolder } from '../temp-folders.ts';

/** The update interval in layouts/system.yaml. */
const INTERVAL_MS = 1000;
/** V8 is still compiling for the first minute. */
const WARM_UP_UPDATES = 60;
const UPDATES = 3;

const figures = {
  'CPU an update': { unit: ' ms', decimals: 1 },
  'Bytes an update': { unit: '', decimals: 0 },
};

type Label = keyof typeof figures;

function startBtop(): Program {
  const home = createTempFolder();
  mkdirSync(join(home, 'btop'));
  writeFileSync(join(home, 'btop', 'btop.conf'), `update_ms = ${INTERVAL_MS}\n`);
  return startProgram('btop', ['--low-color'], { XDG_CONFIG_HOME: home }, 'btop');
}

async function measureUpdates(program: Program, rounds: number): Promise<RoundValues<Label>[]> {
  await sleep((WARM_UP_UPDATES + 0.5) * INTERVAL_MS);
  const values: RoundValues<Label>[] = [];
  while (values.length < rounds) {
    const [cpu, bytes] = [cpuWithChildren(program.pid), program.bytesWritten()];
    await sleep(UPDATES * INTERVAL_MS);
    if (program.bytesWritten() === bytes) throw new Error(`${program.name} has stopped drawing`);
    values.push({
      'CPU an update': (cpuWithChildren(program.pid) - cpu) / UPDATES,
      'Bytes an update': (program.bytesWritten() - bytes) / UPDATES,
    });
  }
  return values;
}

export const systemLayout: Measurement<Label> = {
  name: 'system-layout',
  title: 'layouts/system.yaml beside btop, each updating once a second',
  rounds: 11,
  figures,
  run(rounds) {
    const hasBtop = isInstalled('btop');
    const ours = startTui('tui', join(import.meta.dirname, '..', '..', 'layouts', 'system.yaml'));
    const programs = hasBtop ? [ours, startBtop()] : [ours];
    // Both at once, so that they see the same processes.
    const measure = async (program: Program) => {
      await waitForText(program, program === ours ? 'PID' : `${INTERVAL_MS}ms`);
      return { name: program.name, values: await measureUpdates(program, rounds) };
    };
    return withPrograms(programs, () => Promise.all(programs.map(measure)));
  },
};
