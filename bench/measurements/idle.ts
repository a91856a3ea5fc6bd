import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runOf } from '../contenders.ts';
import { showing, shown, whileRunning } from '../launch.ts';
import type { Measurement, Reading } from '../measurement.ts';
import { type Program, startProgram } from '../program.ts';
import { scratchFolder } from '../scratch.ts';
import { switchesOf } from '../usage.ts';

/**
 * V8 looks in on a program every 8 s until it has shrunk its heap, and then no more. That takes
 * half a minute or so, and is turned off here rather than waited for.
 */
const NO_SHRINKING = '--no-memory-reducer';
const SETTLE_MS = 5000;
/** Longer than any interval that a source has by default. */
const ROUND_MS = 11_000;
const WORD = 'resting';

const SOURCES = {
  'static data': { data: WORD },
  'watched file': { file: 'word.txt' },
  'followed file': { file: 'word.txt', follow: true },
  // It ends by itself once tui has been killed.
  'silent stream': {
    command: 'cat word.txt; while sleep 1; do kill -0 $PPID || exit; done',
    stream: true,
  },
  'once command': { command: 'cat word.txt', every: 'once' },
};

const SECONDS = `in ${ROUND_MS / 1000} s`;
const BYTES = `Bytes ${SECONDS}, all dashboards`;
const wakeUps = (name: string): string => `Wake-ups ${SECONDS}, ${name}`;
const NONE = { unit: '', decimals: 0, limit: 0 };

function start([name, source]: [string, object]): Program {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'word.txt'), `${WORD}\n`);
  const args = [NO_SHRINKING, ...runOf(showing(folder, [source]))];
  return startProgram(name, args, { XDG_CACHE_HOME: scratchFolder() });
}

async function overRound({ name, pid, bytesWritten }: Program) {
  const [switches, bytes] = [switchesOf(pid), bytesWritten()];
  await sleep(ROUND_MS);
  return { name, switches: switchesOf(pid) - switches, bytes: bytesWritten() - bytes };
}

async function round(dashboards: readonly Program[]): Promise<Reading> {
  const counts = await Promise.all(dashboards.map(overRound));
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
    [...Object.keys(SOURCES).map(wakeUps), BYTES].map((label) => [label, NONE]),
  ),
  run(rounds) {
    const dashboards = Object.entries(SOURCES).map(start);
    return whileRunning(dashboards, async () => {
      await Promise.all(dashboards.map((program) => shown(program, WORD)));
      await sleep(SETTLE_MS);
      const readings: Reading[] = [];
      while (readings.length < rounds) readings.push(await round(dashboards));
      return [{ name: 'tui', readings }];
    });
  },
};
