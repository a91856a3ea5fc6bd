import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { press } from '../key-latency.ts';
import { startTui, withPrograms } from '../launch.ts';
import { interleave, type Measurement, type RoundValues } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import type { Program } from '../pty-program.ts';
import { median } from '../report.ts';
import { createTempFolder } from '../temp-folders.ts';

const DASHBOARD = `
sources:
  hosts: { file: hosts.json, max-bytes: 200000000 }
layout:
  type: column
  children:
    - { type: text, size: 1, border: none, data: "on \${{ widgets.all.selected.host }}" }
    - { type: table, id: all, source: hosts }
`;

const [UP, DOWN, PAGE_UP, PAGE_DOWN] = ['\x1b[A', '\x1b[B', '\x1b[5~', '\x1b[6~'];
const [HOME, END, BACKSPACE] = ['\x1b[H', '\x1b[F', '\x7f'];
const PRESSES = 12;
const IDLE_CHECK_MS = 10;

const MOVE_FIGURE = { unit: ' ms', decimals: 2 };
const LATENCY_FIGURE = { unit: ' ms', decimals: 0 };
const figures = {
  Down: MOVE_FIGURE,
  'Page down': MOVE_FIGURE,
  End: MOVE_FIGURE,
  'Down, sorted and filtered': MOVE_FIGURE,
  'Page down, sorted and filtered': MOVE_FIGURE,
  'End, sorted and filtered': MOVE_FIGURE,
  'Sort by a number': LATENCY_FIGURE,
  'Sort by text': LATENCY_FIGURE,
  'Reverse the order': LATENCY_FIGURE,
  'First letter of a filter': LATENCY_FIGURE,
  'Next letter': LATENCY_FIGURE,
  'First digit of a filter': LATENCY_FIGURE,
};

type Label = keyof typeof figures;

/** Rows with unique names, sorted by neither name nor load. Nine in ten are `ready`. */
function hosts(count: number) {
  return Array.from({ length: count }, (_, index) => ({
    load: ((index * 48_271) % 99_991) / 100,
    host: `web-${(index * 611_953) % 1_000_003}`,
    state: index % 10 === 9 ? 'lost' : 'ready',
    port: 1024 + (index % 50_000),
  }));
}

async function open(count: number): Promise<Program> {
  const folder = createTempFolder();
  writeFileSync(join(folder, 'hosts.json'), JSON.stringify(hosts(count)));
  writeFileSync(join(folder, 'dashboard.yaml'), DASHBOARD);
  const program = startTui(`${count.toLocaleString('en')} rows`, join(folder, 'dashboard.yaml'));
  await program.waitFor('its rows', ([first]) => first?.includes('on web-0') === true);
  return program;
}

/** Returns the program's CPU time once it is idle, as garbage collection continues after a sort. */
async function cpuWhenIdle({ pid }: Program): Promise<number> {
  for (;;) {
    const { cpu } = usageOf(pid);
    await sleep(IDLE_CHECK_MS);
    if (usageOf(pid).cpu === cpu) return cpu;
  }
}

/**
 * Returns the median CPU for a move, alternating two keys. A move ends when the bound line changes.
 */
async function measureMove(program: Program, there: string, back: string): Promise<number> {
  const costs: number[] = [];
  let before = await cpuWhenIdle(program);
  for (let count = 0; count < PRESSES; count++) {
    await press(program, count % 2 === 0 ? there : back, ([first = '']) => first);
    const after = await cpuWhenIdle(program);
    costs.push(after - before);
    before = after;
  }
  return median(costs);
}

/** Takes one round's figures, and restores the table's order, filter and selection. */
async function measureRound(program: Program): Promise<RoundValues<Label>> {
  const key = (keys: string) => press(program, keys);
  const plain = {
    Down: await measureMove(program, DOWN, UP),
    'Page down': await measureMove(program, PAGE_DOWN, PAGE_UP),
    End: await measureMove(program, END, HOME),
    'Sort by a number': await key('s'),
    'Sort by text': await key('s'),
    'Reverse the order': await key('S'),
  };
  await key('/');
  const digit = await key('7');
  await key(BACKSPACE);
  const typed = { 'First letter of a filter': await key('r'), 'Next letter': await key('e') };
  await key(`\r${HOME}`);
  const arranged = {
    'Down, sorted and filtered': await measureMove(program, DOWN, UP),
    'Page down, sorted and filtered': await measureMove(program, PAGE_DOWN, PAGE_UP),
    'End, sorted and filtered': await measureMove(program, END, HOME),
  };
  program.type(`/${BACKSPACE.repeat(3)}sss${HOME}`);
  await program.waitFor('the first order', (screen) => !/[▲▼]/.test(screen.join()));
  return { ...plain, ...typed, ...arranged, 'First digit of a filter': digit };
}

export const bigTable: Measurement<Label> = {
  name: 'big-table',
  title: 'In a table whose selection is bound: CPU for a move; time to sort and filter',
  rounds: 3,
  figures,
  async run(rounds) {
    const programs = [await open(1_000_000), await open(100)];
    const subjects = programs.map((program) => ({
      name: program.name,
      measure: () => measureRound(program),
    }));
    return withPrograms(programs, () => interleave(rounds, subjects));
  },
};
