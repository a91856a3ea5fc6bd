import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startTui, waitForText, withPrograms } from '../launch.ts';
import { interleave, type Measurement, type Subject } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import { type Program, startProgram } from '../pty-program.ts';
import { createTempFolder } from '../temp-folders.ts';

const LAYOUT = join(import.meta.dirname, '..', '..', 'layouts', 'system.yaml');
/** The pause between saves, so that none overlaps the work of the one before. */
const PAUSE_MS = 100;

/** The baseline: the kernel's notification, one read and one write. */
const ECHO = `
const [path] = process.argv.slice(1);
const echo = () => process.stdout.write('\\r' + (/Save \\d+\\./.exec(fs.readFileSync(path, 'utf8')) ?? ''));
fs.watch(require('node:path').dirname(path), echo);
echo();`;

const figures = {
  'Saved in place': { unit: ' ms', decimals: 1 },
  'Saved by rename': { unit: ' ms', decimals: 1 },
  'CPU a save': { unit: ' ms', decimals: 1 },
};

type Label = keyof typeof figures;

function replace(path: string, text: string): void {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

function createSaveSubject(
  start: (path: string) => Program,
): Subject<Label> & { program: Program } {
  const path = join(createTempFolder(), 'dashboard.yaml');
  const layout = readFileSync(LAYOUT, 'utf8');
  let saves = 0;
  const title = () => `Save ${saves}.`;
  const text = () => layout.replace('title: Processes', `title: ${title()}`);
  writeFileSync(path, text());
  const program = start(path);

  async function time(save: (path: string, text: string) => void): Promise<number> {
    await waitForText(program, title());
    await sleep(PAUSE_MS);
    saves++;
    const startedAt = performance.now();
    save(path, text());
    return (await waitForText(program, title())) - startedAt;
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
    const subjects = [
      createSaveSubject((path) => startTui('tui', path)),
      createSaveSubject((path) => startProgram('bare watcher', ['-e', ECHO, path])),
    ];
    return withPrograms(
      subjects.map(({ program }) => program),
      async () => {
        // Wait for start-up to finish, as a user would before saving.
        await sleep(2000);
        return interleave(rounds, subjects);
      },
    );
  },
};
