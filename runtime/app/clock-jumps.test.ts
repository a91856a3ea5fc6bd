import { expect, it, onTestFinished } from 'vitest';
import { defineSource } from '../../api/index.ts';
import { nextTurn } from '../../api/manual-clock.ts';
import { manualClock } from '../../test/support/clock.ts';
import { loadValid } from '../../test/support/mount.ts';
import { NO_LOGGER } from '../data/logger.ts';
import { headlessTerminal } from '../terminal/headless.ts';
import { App } from './app.ts';

const HOUR = 3_600_000;

/** Runs a layout from noon, over a source `n` that counts its runs. */
async function run(layout, every: string) {
  let [count, shift] = [0, 0];
  const counter = defineSource({
    kind: 'count',
    open: () => ({ read: () => ({ value: ++count }) }),
  });
  const dashboard = { sources: { n: { count: true, every } }, layout };
  const steady = manualClock(new Date(2030, 0, 1, 12).getTime());
  const terminal = headlessTerminal({ width: 80, height: 12 });
  const app = new App(await loadValid(dashboard, { definitions: [counter] }), {
    terminal,
    clock: { ...steady, now: () => steady.now() + shift },
    logger: NO_LOGGER,
    quit() {},
  });
  onTestFinished(() => app.stop());
  await nextTurn();
  return {
    app,
    advance: steady.advance,
    jump(by: number) {
      shift += by;
    },
    shown(key?: string) {
      if (key) terminal.send({ type: 'key', key, text: key });
      app.render();
      return terminal.picture.rows().join('\n');
    },
  };
}

it('dates the past anew when the clock is set back, even while that is on show', async () => {
  const app = await run({ type: 'sparkline', title: 'n=${{ n }}', source: 'n' }, '1s');
  await app.advance(1500);
  app.jump(-HOUR);
  await app.advance(2000);
  const [history] = app.app.instance.view.panels.flatMap(({ histories }) => histories);
  const times = [0, 1, 2, 3].map((at) => history.timeAt(at) - history.timeAt(0));
  expect(times).toEqual([0, 1000, 2000, 3000]);
  expect(app.shown('p')).toMatch(/n=4[\s\S]*11:00:03/);
  expect(app.shown('[')).toMatch(/n=3[\s\S]*11:00:02/);
  app.jump(-HOUR);
  await app.advance(1000);
  expect(app.shown()).toMatch(/n=3[\s\S]*10:00:02 .*3s ago/);
  expect(app.shown('[')).toMatch(/n=2[\s\S]*10:00:01/);
  expect(app.shown('[')).toMatch(/n=1[\s\S]*10:00:00/);
});

it('reads a source that slept through its turn within a minute of waking, and no other', async () => {
  const app = await run({ type: 'text', data: 'n=${{ n }}' }, '2h');
  for (const count of [1, 2]) {
    app.jump(HOUR);
    await app.advance(60_100);
    expect(app.shown()).toContain(`n=${count}`);
  }
  await app.advance(2 * HOUR - 1000);
  expect(app.shown()).toContain('n=2');
  await app.advance(1000);
  expect(app.shown()).toContain('n=3');
});

it('turns a calendar that slept through midnight', async () => {
  const app = await run({ type: 'calendar' }, 'once');
  expect(app.shown()).toContain('January');
  app.jump(40 * 24 * HOUR);
  await app.advance(60_100);
  expect(app.shown()).toContain('February');
});
