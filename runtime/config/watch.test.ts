import { appendFileSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { watchPath } from './watch.ts';

async function watchBusyFile() {
  const folder = mkdtempSync(join(tmpdir(), 'tui-watch-'));
  const path = join(folder, 'app.log');
  writeFileSync(path, '');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  const onChange = vi.fn();
  const stop = watchPath(path, onChange);
  onTestFinished(() => {
    stop();
    vi.useRealTimers();
    rmSync(folder, { recursive: true });
  });
  while (vi.getTimerCount() === 0) {
    appendFileSync(path, 'line\n');
    await setImmediate();
  }
  onChange.mockClear();
  return { path, onChange, stop };
}

it('polls a busy file, through a rotation, and watches it again once it is still', async () => {
  const { path, onChange } = await watchBusyFile();
  for (let count = 0; count < 50; count++) {
    appendFileSync(path, 'line\n');
    await setImmediate();
  }
  expect(onChange).not.toHaveBeenCalled();
  vi.advanceTimersToNextTimer();
  renameSync(path, `${path}.1`);
  writeFileSync(path, 'new\n');
  vi.advanceTimersToNextTimer();
  expect([onChange.mock.calls.length, vi.getTimerCount()]).toEqual([2, 1]);

  vi.advanceTimersToNextTimer();
  expect(vi.getTimerCount()).toBe(0);
  onChange.mockClear();
  appendFileSync(path, 'later\n');
  await expect.poll(() => onChange.mock.calls.length).toBeGreaterThan(0);
});

it('stops polling when the watch ends', async () => {
  (await watchBusyFile()).stop();
  expect(vi.getTimerCount()).toBe(0);
});
