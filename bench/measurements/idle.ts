import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tuiArgs } from '../implementations.ts';
import { waitForText, withPrograms, writeTextDashboard } from '../launch.ts';
import type { Measurement, RoundValues } from '../measurement.ts';
import { contextSwitchesOf } from '../process-usage.ts';
import { type Program, startProgram } from '../pty-program.ts';
import { createTempFolder } from '../temp-folders.ts';

/**
 * V8 wakes every 8 s until it has shrunk its heap, which takes about half a minute. This turns that
 * off, so the benchmark need not wait for it.
 */
const NO_MEMORY_REDUCER = '--no-memory-reducer';
const WARM_UP_MS = 5000;
/** Longer than any interval that a source has by default. */
const ROUND_MS = 11_000;
const WORD = 'steady';

const SOURCES = {
  'static data': { data: WORD },
  'watched file': { file: 'word.txt' },
  'followed file': { file: 'word.txt', follow: true },
  // This command exits by itself once tui has been killed.
  'silent stream': {
    command: 'cat word.txt; while sleep 1; do kill -0 $PPID || exit; done',
    stream: true,
  },
  'once command': { command: 'cat word.txt', every: 'once' },
};

const SECONDS = `in ${ROUND_MS / 1000} s`;
const BYTES = `Bytes ${SECONDS}, all dashboards`;
const wakeUps = (name: string): string => `Wake-ups ${SECONDS}, ${name}`;
const COUNT_FIGURE = { unit: '', decimals: 0 };

function start([name, source]: [string, object]): Program {
  const folder = createTempFolder();
  writeFileSync(join(folder, 'word.txt'), `${WORD}\n`);
  const args = [NO_MEMORY_REDUCER, ...tuiArgs('run', writeTextDashboard(folder, [source]))];
  return startProgram(name, args, { XDG_CACHE_HOME: createTempFolder() });
}

async function countActivity({ name, pid, bytesWritten }: Program) {
  const [switches, bytes] = [contextSwitchesOf(pid), bytesWritten()];
  await sleep(ROUND_MS);
  return { name, switches: contextSwitchesOf(pid) - switches, bytes: bytesWritten() - bytes };
}

async function measureRound(dashboards: readonly Program[]): Promise<RoundValues> {
  const counts = await Promise.all(dashboards.map(countActivity));
  return {
    ...Object.fromEntries(counts.map(({ name, switches }) => [wakeUps(name), switches])),
    [BYTES]: counts.reduce((sum, { bytes }) => sum + bytes, 0),
  };
}

export const idle: Measurement = {
  name: 'idle',
  title: 'Dashboards to which nothing happens',
  rounds: 1,
  figures: Object.fromEntries(
    [...Object.keys(SOURCES).map(wakeUps), BYTES].map((label) => [label, COUNT_FIGURE]),
  ),
  run(rounds) {
    const dashboards = Object.entries(SOURCES).map(start);
    return withPrograms(dashboards, async () => {
      await Promise.all(dashboards.map((program) => waitForText(program, WORD)));
      await sleep(WARM_UP_MS);
      const values: RoundValues[] = [];
      while (values.length < rounds) values.push(await measureRound(dashboards));
      return [{ name: 'tui', values }];
    });
  },
};
