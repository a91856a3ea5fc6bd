import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startTui, whileRunning } from '../launch.ts';
import { interleave, type Measurement, type Reading } from '../measurement.ts';
import type { Program } from '../program.ts';
import { median } from '../report.ts';
import { scratchFolder } from '../scratch.ts';
import { usageOf } from '../usage.ts';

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
const REST_MS = 10;

const KEY = { unit: ' ms', decimals: 2, goal: 2 };
const FOR_SCALE = { unit: ' ms', decimals: 0 };
const figures = {
  Down: KEY,
  'Page down': KEY,
  End: KEY,
  'Down, sorted and filtered': KEY,
  'Page down, sorted and filtered': KEY,
  'End, sorted and filtered': KEY,
  'Sort by a number': FOR_SCALE,
  'Sort by text': FOR_SCALE,
  'Reverse the order': FOR_SCALE,
  'First letter of a filter': FOR_SCALE,
  'Next letter': FOR_SCALE,
  'First digit of a filter': FOR_SCALE,
};

type Label = keyof typeof figures;

/** No two names are alike, and neither they nor the loads are in any order. Nine in ten are ready. */
function hosts(count: number) {
  return Array.from({ length: count }, (_, index) => ({
    load: ((index * 48_271) % 99_991) / 100,
    host: `web-${(index * 611_953) % 1_000_003}`,
    state: index % 10 === 9 ? 'lost' : 'ready',
    port: 1024 + (index % 50_000),
  }));
}

async function open(count: number): Promise<Program> {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'hosts.json'), JSON.stringify(hosts(count)));
  writeFileSync(join(folder, 'dashboard.yaml'), DASHBOARD);
  const program = startTui(`${count.toLocaleString('en')} rows`, join(folder, 'dashboard.yaml'));
  await program.waitFor('its rows', ([first]) => first?.includes('on web-0') === true);
  return program;
}

/** Milliseconds from a key until the screen has changed, or until a part of it has. */
async function press(program: Program, key: string, part = (screen: string[]) => screen.join()) {
  const before = part(program.screen());
  const sentAt = performance.now();
  program.type(key);
  const what = `an answer to ${JSON.stringify(key)}`;
  return (await program.waitFor(what, (now) => part(now) !== before)) - sentAt;
}

/** Its CPU so far, once it has stopped working: garbage is still collected after a sort. */
async function cpuAtRest({ pid }: Program): Promise<number> {
  for (;;) {
    const { cpu } = usageOf(pid);
    await sleep(REST_MS);
    if (usageOf(pid).cpu === cpu) return cpu;
  }
}

/** The median CPU for a key, there and back. It counts once the bound line names another row. */
async function move(program: Program, there: string, back: string): Promise<number> {
  const costs: number[] = [];
  let before = await cpuAtRest(program);
  for (let count = 0; count < PRESSES; count++) {
    await press(program, count % 2 === 0 ? there : back, ([first = '']) => first);
    const after = await cpuAtRest(program);
    costs.push(after - before);
    before = after;
  }
  return median(costs);
}

/** Leaves the table as it found it. */
async function exercise(program: Program): Promise<Reading<Label>> {
  const key = (keys: string) => press(program, keys);
  const plain = {
    Down: await move(program, DOWN, UP),
    'Page down': await move(program, PAGE_DOWN, PAGE_UP),
    End: await move(program, END, HOME),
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
    'Down, sorted and filtered': await move(program, DOWN, UP),
    'Page down, sorted and filtered': await move(program, PAGE_DOWN, PAGE_UP),
    'End, sorted and filtered': await move(program, END, HOME),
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
    const entrants = programs.map((program) => ({
      name: program.name,
      measure: () => exercise(program),
    }));
    return whileRunning(programs, () => interleave(rounds, entrants));
  },
};
