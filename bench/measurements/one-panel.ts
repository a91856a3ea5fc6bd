import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { startTui, waitForText } from '../launch.ts';
import { interleave, type Measurement, type Subject } from '../measurement.ts';
import { usageOf } from '../process-usage.ts';
import { openSamplePipe } from '../sample-pipe.ts';
import { SAMPLES_PER_SECOND } from '../scene.ts';
import { createTempFolder } from '../temp-folders.ts';

type Label = 'CPU a sample' | 'Bytes a sample';

const SAMPLES = 40;
const SIDE = 10;

/** The changing panel has the same cell of the same grid, whether or not the others are filled. */
function dashboardOf(panels: number, source: unknown): string {
  const children = Array.from({ length: panels }, (_, index) => ({
    type: 'gauge',
    title: `Panel ${index}`,
    at: [index % SIDE, Math.floor(index / SIDE)],
    data: index === 0 ? '${{ live }}' : `\${{ still + ${index} / 1000 }}`,
  }));
  const layout = { type: 'grid', columns: SIDE, rows: SIDE, children };
  return stringify({ sources: { live: source, still: { data: 5 } }, layout });
}

function start(name: string, panels: number): Subject<Label> & { stop(): Promise<void> } {
  const folder = createTempFolder();
  const pipe = openSamplePipe(folder);
  const path = join(folder, 'dashboard.yaml');
  writeFileSync(path, dashboardOf(panels, pipe.source));
  const program = startTui(name, path);
  let count = 0;
  return {
    name,
    async measure() {
      const [before, bytes] = [usageOf(program.pid), program.bytesWritten()];
      for (let sent = 0; sent < SAMPLES; sent++) {
        const value = 10 + ((++count * 7) % 81);
        pipe.send(value);
        await waitForText(program, `${value}%`);
        await sleep(1000 / SAMPLES_PER_SECOND);
      }
      return {
        'CPU a sample': (usageOf(program.pid).cpu - before.cpu) / SAMPLES,
        'Bytes a sample': (program.bytesWritten() - bytes) / SAMPLES,
      };
    },
    stop: () => program.stop().then(pipe.close),
  };
}

export const onePanel: Measurement<Label> = {
  name: 'one-panel',
  title: 'One gauge that changes, among 99 that do not and alone',
  rounds: 5,
  figures: {
    'CPU a sample': { unit: ' ms', decimals: 2 },
    'Bytes a sample': { unit: '', decimals: 0 },
  },
  async run(rounds) {
    const subjects = [start('among 100', SIDE * SIDE), start('alone', 1)];
    try {
      await Promise.all(subjects.map(({ measure }) => measure()));
      return await interleave(rounds, subjects);
    } finally {
      await Promise.all(subjects.map(({ stop }) => stop()));
    }
  },
};
