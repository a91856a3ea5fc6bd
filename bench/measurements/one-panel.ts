import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { openFeed } from '../feed.ts';
import { shown, startTui } from '../launch.ts';
import { type Entrant, interleave, type Measurement } from '../measurement.ts';
import { SAMPLES_A_SECOND } from '../scene.ts';
import { scratchFolder } from '../scratch.ts';
import { usageOf } from '../usage.ts';

type Label = 'CPU a sample' | 'Bytes a sample';

const SAMPLES = 40;
const SIDE = 10;

/** The fed panel has the same cell of the same grid, whether or not the others are filled. */
function dashboardOf(panels: number, feed: unknown): string {
  const children = Array.from({ length: panels }, (_, index) => ({
    type: 'gauge',
    title: `Panel ${index}`,
    at: [index % SIDE, Math.floor(index / SIDE)],
    data: index === 0 ? '${{ feed }}' : `\${{ still + ${index} / 1000 }}`,
  }));
  const layout = { type: 'grid', columns: SIDE, rows: SIDE, children };
  return stringify({ sources: { feed, still: { data: 5 } }, layout });
}

function start(name: string, panels: number): Entrant<Label> & { stop(): Promise<void> } {
  const folder = scratchFolder();
  const feed = openFeed(folder);
  const path = join(folder, 'dashboard.yaml');
  writeFileSync(path, dashboardOf(panels, feed.source));
  const program = startTui(name, path);
  let count = 0;
  return {
    name,
    async measure() {
      const [before, bytes] = [usageOf(program.pid), program.bytesWritten()];
      for (let sent = 0; sent < SAMPLES; sent++) {
        const value = 10 + ((++count * 7) % 81);
        feed.send(value);
        await shown(program, `${value}%`);
        await sleep(1000 / SAMPLES_A_SECOND);
      }
      return {
        'CPU a sample': (usageOf(program.pid).cpu - before.cpu) / SAMPLES,
        'Bytes a sample': (program.bytesWritten() - bytes) / SAMPLES,
      };
    },
    stop: () => program.stop().then(feed.close),
  };
}

export const onePanel: Measurement<Label> = {
  name: 'one-panel',
  title: 'One gauge that changes, among 99 that do not and alone',
  rounds: 5,
  figures: {
    'CPU a sample': { unit: ' ms', decimals: 2, goal: 2 },
    'Bytes a sample': { unit: '', decimals: 0 },
  },
  async run(rounds) {
    const entrants = [start('among 100', SIDE * SIDE), start('alone', 1)];
    try {
      await Promise.all(entrants.map(({ measure }) => measure()));
      return await interleave(rounds, entrants);
    } finally {
      await Promise.all(entrants.map(({ stop }) => stop()));
    }
  },
};
