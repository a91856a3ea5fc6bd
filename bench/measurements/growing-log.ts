import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AccessLog } from '../access-log.ts';
import { isInstalled, startTui, withPrograms } from '../launch.ts';
import type { Measurement, RoundValues } from '../measurement.ts';
import { cpuWithChildren, usageOf } from '../process-usage.ts';
import { type Program, startProgram } from '../pty-program.ts';
import { createTempFolder } from '../temp-folders.ts';

const LINES_PER_SECOND = 1000;
const WRITE_PAUSE_MS = 10;
const WARM_UP_MS = 30_000;
const ROUND_MS = 5000;

const figures = {
  'Share of a core': { unit: '%', decimals: 1 },
  'Resident memory': { unit: ' MB', decimals: 0 },
};

type Label = keyof typeof figures;

interface Side {
  readonly name: string;
  start(file: string): Program;
  /** What the screen shows, thousands separators aside, once `count` lines have been read. */
  expected(count: number): RegExp;
}

interface Scene {
  lines(count: number): string;
  readonly ours: Side;
  /** Its name is that of its executable. */
  readonly peer: Side;
}

/** Appends lines at a steady rate, and makes up for any write that comes late. */
function startWriting(file: string, scene: Scene): { stop(): number } {
  const startedAt = performance.now() - 1000;
  let count = 0;
  const write = (): void => {
    const due = Math.floor(((performance.now() - startedAt) * LINES_PER_SECOND) / 1000);
    appendFileSync(file, scene.lines(due - count));
    count = due;
  };
  write();
  const timer = setInterval(write, WRITE_PAUSE_MS);
  return {
    stop() {
      clearInterval(timer);
      return count;
    },
  };
}

async function measureRounds(program: Program, rounds: number): Promise<RoundValues<Label>[]> {
  await sleep(WARM_UP_MS);
  const values: RoundValues<Label>[] = [];
  while (values.length < rounds) {
    const [cpu, bytes] = [cpuWithChildren(program.pid), program.bytesWritten()];
    const startedAt = performance.now();
    await sleep(ROUND_MS);
    if (program.bytesWritten() === bytes) throw new Error(`${program.name} has stopped drawing`);
    values.push({
      'Share of a core':
        (100 * (cpuWithChildren(program.pid) - cpu)) / (performance.now() - startedAt),
      'Resident memory': usageOf(program.pid).memory / 1e6,
    });
  }
  return values;
}

/** Both sides run at once, so that they follow the same file under the same load. */
function growingLog(name: string, title: string, createScene: () => Scene): Measurement<Label> {
  return {
    name,
    title: `${title}, at ${LINES_PER_SECOND.toLocaleString('en')} lines a second`,
    rounds: 7,
    figures,
    run(rounds) {
      const scene = createScene();
      const file = join(createTempFolder(), 'growing.log');
      const sides = isInstalled(scene.peer.name) ? [scene.ours, scene.peer] : [scene.ours];
      const writer = startWriting(file, scene);
      const running = sides.map((side) => ({ side, program: side.start(file) }));
      const programs = running.map(({ program }) => program);
      return withPrograms(programs, async () => {
        const results = await Promise.all(
          programs.map(async (program) => ({
            name: program.name,
            values: await measureRounds(program, rounds),
          })),
        ).finally(writer.stop);
        for (const { side, program } of running) {
          const expected = side.expected(writer.stop());
          await program.waitFor(String(expected), (screen) =>
            expected.test(screen.join('\n').replaceAll(',', '')),
          );
        }
        return results;
      });
    },
  };
}

function accessScene(): Scene {
  const log = new AccessLog();
  const dashboard = join(import.meta.dirname, '..', 'access.yaml');
  return {
    lines: (count) => log.lines(count, Date.now()),
    ours: {
      name: 'tui',
      start: (file) => startTui('tui', dashboard, '--var', `file=${file}`),
      expected() {
        const rows = log.paths.slice(0, 5);
        const cells = rows.map(({ path, requests, bytes }) => `${path} +${requests} +${bytes} `);
        return new RegExp(`^${cells.map((row) => `(?=.*${row})`).join('')}`, 's');
      },
    },
    peer: {
      name: 'goaccess',
      start: (file) =>
        startProgram(
          'GoAccess',
          [file, '--no-global-config', '--log-format=COMBINED'],
          {},
          'goaccess',
        ),
      expected: (count) => new RegExp(`Valid Requests +${count} `),
    },
  };
}

/** One line in ten is a warning or an error, of a few kinds that differ in their numbers. */
function applicationLine(index: number): string {
  const problems = [
    { level: 'warn', msg: `slow query took ${index % 997} ms` },
    { level: 'warn', msg: `retrying job ${index}` },
    { level: 'error', msg: `upstream ${index % 7} refused the connection` },
  ];
  const usual = { level: 'info', msg: `served /api/items/${index % 2000} in ${index % 89} ms` };
  const entry = (index % 10 === 0 && problems[index % problems.length]) || usual;
  return `${new Date().toISOString()} ${entry.level.toUpperCase()} ${entry.msg} (line ${index})\n`;
}

function logsScene(): Scene {
  let written = 0;
  return {
    lines: (count) => Array.from({ length: count }, () => applicationLine(++written)).join(''),
    ours: {
      name: 'tui',
      start: (file) => startTui('tui', 'logs', '--var', `file=${file}`),
      expected: (count) => new RegExp(String.raw`\(line ${count}\).*Problems.*retrying job`, 's'),
    },
    peer: {
      name: 'lnav',
      start: (file) => startProgram('lnav', [file], { HOME: createTempFolder() }, 'lnav'),
      expected: (count) => new RegExp(String.raw`\(line ${count}\)`),
    },
  };
}

export const growingLogs = [
  growingLog('access-live', 'bench/access.yaml beside GoAccess', accessScene),
  growingLog('logs-layout', 'layouts/logs.yaml beside lnav', logsScene),
];
