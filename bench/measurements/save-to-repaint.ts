import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shown, startTui, whileRunning } from '../launch.ts';
import { type Entrant, interleave, type Measurement } from '../measurement.ts';
import { type Program, startProgram } from '../program.ts';
import { scratchFolder } from '../scratch.ts';
import { usageOf } from '../usage.ts';

const LAYOUT = join(import.meta.dirname, '..', '..', 'layouts', 'system.yaml');
/** Between saves, so that none meets the tail of the last. */
const PAUSE_MS = 100;

/** The floor: the kernel's notice, one read and one write. */
const ECHO = `
const [path] = process.argv.slice(1);
const echo = () => process.stdout.write('\\r' + (/Save \\d+\\./.exec(fs.readFileSync(path, 'utf8')) ?? ''));
fs.watch(require('node:path').dirname(path), echo);
echo();`;

const figures = {
  'Saved in place': { unit: ' ms', decimals: 1, limit: 50 },
  'Saved by rename': { unit: ' ms', decimals: 1, limit: 50 },
  'CPU a save': { unit: ' ms', decimals: 1 },
};

type Label = keyof typeof figures;

function replace(path: string, text: string): void {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

function editing(start: (path: string) => Program): Entrant<Label> & { program: Program } {
  const path = join(scratchFolder(), 'dashboard.yaml');
  const layout = readFileSync(LAYOUT, 'utf8');
  let saves = 0;
  const title = () => `Save ${saves}.`;
  const text = () => layout.replace('title: Processes', `title: ${title()}`);
  writeFileSync(path, text());
  const program = start(path);

  async function time(save: (path: string, text: string) => void): Promise<number> {
    await shown(program, title());
    await sleep(PAUSE_MS);
    saves++;
    const startedAt = performance.now();
    save(path, text());
    return (await shown(program, title())) - startedAt;
  }

  return {
    name: program.name,
    program,
    async measure() {
      const before = usageOf(program.pid).cpu;
      return {
        'Saved in place': await time(writeFileSync),
        'Saved by rename': await time(replace),
        'CPU a save': (usageOf(program.pid).cpu - before) / 2,
      };
    },
  };
}

export const saveToRepaint: Measurement<Label> = {
  name: 'save-to-repaint',
  title: 'From saving a new title in layouts/system.yaml to seeing it',
  rounds: 11,
  figures,
  run(rounds) {
    const entrants = [
      editing((path) => startTui('tui', path)),
      editing((path) => startProgram('bare watcher', ['-e', ECHO, path])),
    ];
    return whileRunning(
      entrants.map(({ program }) => program),
      async () => {
        // Nobody saves while the dashboard is still starting.
        await sleep(2000);
        return interleave(rounds, entrants);
      },
    );
  },
};
