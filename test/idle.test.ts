import { appendFileSync, renameSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { nextTurn } from '../api/manual-clock.ts';
import { App } from '../runtime/app/app.ts';
import { watchPath } from '../runtime/config/watch.ts';
import { NO_LOGGER } from '../runtime/data/logger.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { headlessTerminal } from '../runtime/terminal/headless.ts';
import { folder } from './support/cli.ts';
import { loadValid } from './support/mount.ts';

const isAtWork = () =>
  process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq|Immediate)/.test(kind));

/** Shows one source. Every timer is counted, whether or not it is set through the clock. */
async function show(source) {
  const layout = { type: 'text', data: '${{ it }}' };
  const loaded = await loadValid({ sources: { it: { timeout: 0, ...source } }, layout });
  const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'];
  vi.useFakeTimers({ toFake });
  const terminal = headlessTerminal({ width: 40, height: 8 });
  const app = new App(loaded, {
    terminal,
    clock: systemClock,
    logger: NO_LOGGER,
    quit() {},
  });
  onTestFinished(() => {
    vi.useRealTimers();
    return app.stop();
  });

  async function pass(milliseconds: number) {
    vi.advanceTimersByTime(milliseconds);
    do await nextTurn();
    while (app.isBusy || isAtWork());
  }

  /** How many timers are still set a minute after the text has shown. */
  return async function timersAfter(text: string) {
    while (!terminal.picture.rows().join('\n').includes(text)) await pass(5);
    for (let second = 0; second < 60; second++) await pass(1000);
    return vi.getTimerCount();
  };
}

/** Elsewhere, files are polled. */
const FILE_TIMERS = process.platform === 'linux' ? 0 : 1;

it.each([
  ['static data', { data: 'one' }],
  ['a command that ran once', { command: 'echo one', every: 'once' }],
  ['a silent stream', { command: 'echo one; sleep 60', stream: true }],
])('has no timer with %s', async (_, source) => {
  const timersAfter = await show(source);
  expect(await timersAfter('one')).toBe(0);
});

it.each([false, true])(
  'has no timer with a file, yet misses no change (follow: %s)',
  async (follow) => {
    const here = folder({ 'site/data/it.txt': 'one\n', 'next/data/it.txt': 'three\n' });
    const file = here.path('site/data/it.txt');
    const timersAfter = await show({ file, follow });
    expect(await timersAfter('one')).toBe(FILE_TIMERS);
    appendFileSync(file, 'two\n');
    expect(await timersAfter('two')).toBe(FILE_TIMERS);
    renameSync(here.path('site'), here.path('old'));
    renameSync(here.path('next'), here.path('site'));
    expect(await timersAfter('three')).toBe(FILE_TIMERS);
  },
);

it('polls a followed file while it has been moved away, and no longer', async () => {
  const here = folder({ 'it.log': 'one\n' });
  const timersAfter = await show({ file: here.path('it.log'), follow: true });
  await timersAfter('one');
  renameSync(here.path('it.log'), here.path('it.old'));
  await timersAfter('one');
  appendFileSync(here.path('it.old'), 'two\n');
  expect(await timersAfter('two')).toBe(1);
  here.write('it.log', 'three\n');
  expect(await timersAfter('three')).toBe(FILE_TIMERS);
});

it.each([
  ['is told to', { every: '5s' }, 'one'],
  ['is a device', { file: '/dev/null' }, ''],
  ...(process.platform === 'linux' ? [['is in /proc', { file: '/proc/version' }, 'Linux']] : []),
])('polls a file that %s', async (_, options, text) => {
  const timersAfter = await show({ file: folder({ 'it.txt': 'one' }).path('it.txt'), ...options });
  expect(await timersAfter(text)).toBe(1);
});

it('hears of a change that came when the queue of events was full', async () => {
  const here = folder({ 'it.txt': 'one' });
  const onChange = vi.fn();
  onTestFinished(watchPath(here.path('it.txt'), onChange));
  // Events are merged only with the same one before.
  for (let count = 0; count < 17_000; count++) appendFileSync(here.path(`${count % 2}.log`), '.');
  here.write('it.txt', 'two');
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled(), 10_000);
});
