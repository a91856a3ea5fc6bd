import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shown, startShowing, whileRunning } from '../launch.ts';
import { type Entrant, interleave, type Measurement } from '../measurement.ts';
import { type Program, startProgram } from '../program.ts';
import { scratchFolder } from '../scratch.ts';
import { childrenOf, endedChildrenCpu, usageOf } from '../usage.ts';

/** Leaves a byte for each run, so that runs are counted the same way on every side. */
const COMMAND = 'printf . >> runs; echo answer';
const EVERY_MS = 10;
const WARM_UP_RUNS = 300;
const RUNS = 100;

const SPAWNER = `
const [cwd, command] = process.argv.slice(1);
const env = { ...process.env };
let last;
(function poll() {
  const due = performance.now() + ${EVERY_MS};
  const child = child_process.spawn('/bin/sh', ['-c', command], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  child.on('close', () => {
    if (output !== last) process.stdout.write((last = output));
    setTimeout(poll, Math.max(0, due - performance.now()));
  });
})();`;

const figures = {
  'Own CPU a run, with the resident shell': { unit: ' ms', decimals: 2, goal: 0.25 },
  'Node alone': { unit: ' ms', decimals: 2 },
  'With the command too': { unit: ' ms', decimals: 1 },
};

type Label = keyof typeof figures;

interface Side {
  readonly program: Program;
  runs(): number;
}

function side(start: (folder: string) => Program): Side {
  const folder = scratchFolder();
  return { program: start(folder), runs: () => statSync(join(folder, 'runs')).size };
}

async function waitForRuns({ program, runs }: Side, count: number): Promise<void> {
  for (const end = runs() + count; runs() < end; ) {
    const before = runs();
    await sleep(250);
    if (runs() === before) await sleep(2000);
    if (runs() === before) throw new Error(`${program.name} has stopped running its command`);
  }
}

/** The children that stay. A command is gone by the second look. */
async function residentShells({ pid }: Program): Promise<number[]> {
  const first = childrenOf(pid);
  await sleep(200);
  return childrenOf(pid).filter((child) => first.includes(child));
}

function entrant(polling: Side, shells: readonly number[]): Entrant<Label> {
  const { program, runs } = polling;
  const totals = () => {
    const node = usageOf(program.pid).cpu;
    const own = shells.reduce((sum, shell) => sum + usageOf(shell).cpu, node);
    const all = [program.pid, ...shells].reduce((sum, pid) => sum + endedChildrenCpu(pid), own);
    return { node, own, all, runs: runs() };
  };
  return {
    name: program.name,
    async measure() {
      const before = totals();
      await waitForRuns(polling, RUNS);
      const after = totals();
      const each = (key: keyof typeof after) =>
        (after[key] - before[key]) / (after.runs - before.runs);
      return {
        'Own CPU a run, with the resident shell': each('own'),
        'Node alone': each('node'),
        'With the command too': each('all'),
      };
    },
  };
}

export const polledCommand: Measurement<Label> = {
  name: 'polled-command',
  title: `Running a short command every ${EVERY_MS} ms`,
  rounds: 5,
  figures,
  run(rounds) {
    const every = `${EVERY_MS}ms`;
    const sides = [
      side((folder) => startShowing('tui', folder, { command: COMMAND, every })),
      side((folder) => startProgram('bare spawn', ['-e', SPAWNER, folder, COMMAND])),
      // A command that is written as a list is always spawned.
      side((folder) =>
        startShowing('tui, spawning', folder, { command: ['/bin/sh', '-c', COMMAND], every }),
      ),
    ];
    const warmUp = async (each: Side) => {
      await shown(each.program, 'answer');
      await waitForRuns(each, WARM_UP_RUNS);
      return entrant(each, await residentShells(each.program));
    };
    return whileRunning(
      sides.map(({ program }) => program),
      async () => interleave(rounds, await Promise.all(sides.map(warmUp))),
    );
  },
};
