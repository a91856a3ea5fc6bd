import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { showing, shown, startTui, whileRunning } from '../launch.ts';
import { interleave, type Measurement, type Reading } from '../measurement.ts';
import { type Program, startProgram } from '../program.ts';
import { scratchFolder } from '../scratch.ts';
import { childrenOf, endedChildrenCpu, usageOf } from '../usage.ts';

/** Leaves a byte for each run, so that runs are counted the same way on every side. */
const COMMAND = 'printf . >> out/runs; echo answer';
const COMMANDS = 10;
const EVERY_MS = 100;
const WARM_UP_RUNS = 400;
const RUNS = 100;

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
  // Not beside the dashboard, whose watch would be woken by each run.
  mkdirSync(join(folder, 'out'));
  return { program: start(folder), runs: () => statSync(join(folder, 'out', 'runs')).size };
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
  await sleep(EVERY_MS);
  return childrenOf(pid).filter((child) => first.includes(child));
}

async function measure(polling: Side): Promise<Reading<Label>> {
  const { program, runs } = polling;
  const shells = await residentShells(program);
  const totals = () => {
    const node = usageOf(program.pid).cpu;
    const own = shells.reduce((sum, shell) => sum + usageOf(shell).cpu, node);
    const all = [program.pid, ...shells].reduce((sum, pid) => sum + endedChildrenCpu(pid), own);
    return { node, own, all, runs: runs() };
  };
  const before = totals();
  await waitForRuns(polling, RUNS);
  // A shell that has ended took its figures with it.
  if (!shells.every((shell) => existsSync(`/proc/${shell}`))) return measure(polling);
  const after = totals();
  const each = (key: keyof typeof after) => (after[key] - before[key]) / (after.runs - before.runs);
  return {
    'Own CPU a run, with the resident shell': each('own'),
    'Node alone': each('node'),
    'With the command too': each('all'),
  };
}

function dashboard(name: string, command: string | string[]): Side {
  const sources = Array.from({ length: COMMANDS }, () => ({ command, every: `${EVERY_MS}ms` }));
  return side((folder) => startTui(name, showing(folder, sources)));
}

function bareNode(name: string, how: 'spawn' | 'resident'): Side {
  const script = join(import.meta.dirname, '..', 'peers', 'bare-poller.cjs');
  return side((folder) =>
    startProgram(name, [script, how, folder, COMMAND, String(COMMANDS), String(EVERY_MS)]),
  );
}

export const polledCommand: Measurement<Label> = {
  name: 'polled-command',
  title: `Running ${COMMANDS} short commands, each every ${EVERY_MS} ms`,
  rounds: 3,
  figures,
  run(rounds) {
    const sides = [
      dashboard('tui', COMMAND),
      bareNode('bare spawn', 'spawn'),
      // A command that is written as a list is always spawned.
      dashboard('tui, spawning', ['/bin/sh', '-c', COMMAND]),
      bareNode('bare resident', 'resident'),
    ];
    const warmUp = async (each: Side) => {
      await shown(each.program, 'answer');
      await waitForRuns(each, WARM_UP_RUNS);
      return { name: each.program.name, measure: () => measure(each) };
    };
    return whileRunning(
      sides.map(({ program }) => program),
      async () => interleave(rounds, await Promise.all(sides.map(warmUp))),
    );
  },
};
