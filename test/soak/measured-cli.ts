/** Starts and measures the CLI under a soak test. */
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { folder } from '../support/cli.ts';
import { CLI, startProgram } from '../support/pty.ts';
import { descendantsOf, descriptorsOf, peakOf, watchesOf } from './proc.ts';

const PROBE = fileURLToPath(new URL('probe.cjs', import.meta.url));

/** A dashboard whose first row counts the presses of F5, above the nodes under test. */
export function dashboardOf(children, rest = {}) {
  const counter = { type: 'text', size: 1, data: 'pressed ${{ vars.presses }}.' };
  return {
    ...rest,
    vars: { presses: 0, ...rest.vars },
    keys: { f5: { set: { presses: '${{ vars.presses + 1 }}' } }, ...rest.keys },
    layout: { type: 'column', children: [counter, ...children] },
  };
}

/** A row for each source, which reads `NAME: VALUE.` or `NAME failed: CAUSE`. */
export const rowsFor = (sources) =>
  Object.keys(sources).flatMap((name) =>
    [
      { when: `\${{ status.${name}.ok }}`, data: `${name}: \${{ ${name} }}.` },
      { when: `\${{ !status.${name}.ok }}`, data: `${name} failed: \${{ status.${name}.error }}` },
    ].map((row) => ({ type: 'text', size: 1, ...row })),
  );

/** Runs the built CLI in a pty, with the probe inside it and a cap on its heap. */
export async function startMeasuredCli(here, { args = [], heapMegabytes = 256, ...options } = {}) {
  const probeFolder = folder({ 'response.json': '{}' });
  const flags = ['--expose-gc', `--max-old-space-size=${heapMegabytes}`, '--require', PROBE];
  const app = startProgram(process.execPath, [...flags, CLI, 'run', ...args], {
    cwd: here.root,
    cols: 140,
    rows: 40,
    ...options,
    env: {
      SOAK_FOLDER: probeFolder.root,
      // V8 refuses code that was compiled under other flags, and the CLI would then replace it.
      XDG_CACHE_HOME: `${process.env.XDG_CACHE_HOME}/heap-${heapMegabytes}`,
    },
  });
  let turn = 0;
  let presses = 0;

  async function queryProbe({ jump = 0, collects = false } = {}) {
    probeFolder.replace('request.json', JSON.stringify({ turn: ++turn, jump, collects }));
    app.kill('SIGUSR2');
    const response = () => JSON.parse(probeFolder.read('response.json'));
    await app.waitFor(() => response().turn === turn);
    return response();
  }

  const descendants = () => descendantsOf(app.pid, `SOAK_FOLDER=${probeFolder.root}\0`);

  async function counts() {
    const { timers, watchers, workers, listeners } = await queryProbe();
    return {
      descriptors: descriptorsOf(app.pid).length,
      watchers,
      watches: watchesOf(app.pid).length,
      timers,
      workers,
      listeners,
      children: descendants().length,
    };
  }

  await app.waitFor('pressed 0.');
  return Object.assign(app, {
    descendants,

    /** The highest of each count over three readings, since a source has no timer while it is being read. */
    async counts() {
      const readings = [await counts(), await counts(), await counts()];
      const most = (name: string) => [name, Math.max(...readings.map((reading) => reading[name]))];
      return Object.fromEntries(Object.keys(readings[0]).map(most));
    },

    peak: () => peakOf(app.pid),
    /** `cpu` in milliseconds so far, and `heap` in bytes after a collection, less compiled code. */
    usage: () => queryProbe({ collects: true }),
    /** Moves the wall clock but not the monotonic one, as NTP or a suspend does. */
    jump: (milliseconds: number) => queryProbe({ jump: milliseconds }),

    /** Presses a key and waits for its effect. Returns the milliseconds that this took. */
    async answersKey() {
      const startedAt = performance.now();
      app.press('f5');
      await app.waitFor(`pressed ${++presses}.`);
      return performance.now() - startedAt;
    },

    /** Waits until no count is higher than before. Work under way may raise one for a moment. */
    async holdsNoMoreThan(before) {
      const excess = async () =>
        Object.entries(await counts())
          .filter(([name, count]) => count > before[name])
          .map(([name, count]) => `${count} ${name}, up from ${before[name]}`);
      await expect.poll(excess).toEqual([]);
    },

    async quits() {
      app.press('ctrl+c');
      expect(await app.exited).toEqual({ exitCode: 0, signal: 0 });
      await expect.poll(descendants).toEqual([]);
    },
  });
}
