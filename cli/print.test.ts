import { expect, it, onTestFinished, vi } from 'vitest';
import { readSources } from '../runtime/app/one-shot.ts';
import { NO_LOGGER } from '../runtime/data/logger.ts';
import { loadValid } from '../test/support/mount.ts';
import { printSourceFailures } from './print.ts';

it('reports a failure once, however many sources derive from the one that failed', async () => {
  const sources = { a: { command: 'exit 3' }, b: { data: '${{ a }}' }, c: { data: '${{ b }}' } };
  const loaded = await loadValid({ sources, layout: { type: 'text', source: 'c' } });
  const [all, last] = [
    await readSources(loaded, undefined, NO_LOGGER),
    await readSources(loaded, 'c', NO_LOGGER),
  ];
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    write.mockRestore();
    process.exitCode = undefined;
  });
  printSourceFailures(all);
  printSourceFailures(last);
  expect(write.mock.calls.flat()).toEqual([
    'tui: source "a" failed: exit 3\n',
    'tui: source "c" failed: b: a: exit 3\n',
  ]);
});
