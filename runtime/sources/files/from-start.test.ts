import { appendFileSync, renameSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from '../../../test/support/cli.ts';
import { runSources } from '../../../test/support/engine.ts';

const LINES = 30_000;
const lines = (count: number) => `${'x'.repeat(99)}\n`.repeat(count);

function sourcesFor(path: string) {
  return {
    log: { file: path, follow: true, 'from-start': true, parse: 'lines', keep: 5 },
    total: { data: '${{ log }}', pipeline: [{ group: { values: { lines: 'count' } } }] },
  };
}

it('gives one sample of the whole file, and counts none of it as a rate', async () => {
  const sources = sourcesFor(folder({ log: lines(LINES) }).path('log'));
  const { data, value, status } = await runSources({ sources }, { isLive: false });
  await data.settled();
  expect(value('total')).toEqual([{ lines: LINES }]);
  expect(value('log')).toHaveLength(5);
  expect(status('total').progress).toBeUndefined();
  expect(data.source('log').metrics.values().rates).toEqual({ records: 0, bytes: 0 });
});

it('shows progress in derived sources, and reads a rotated file from its start', async () => {
  const here = folder({ log: lines(LINES) });
  const shares = [];
  const onSample = ({ key, status }) => key === 'total' && shares.push(status.progress);
  const sources = sourcesFor(here.path('log'));
  const { data, value, status } = await runSources({ sources }, { onSample });
  const total = () => value('total')?.[0]?.lines;
  await data.until(() => total() === LINES && status('total').progress === undefined);
  expect(shares.some((share) => share > 0 && share < 1)).toBe(true);
  expect(status('total').warning).toBeUndefined();

  appendFileSync(here.path('log'), lines(3));
  renameSync(here.path('log'), here.path('log.1'));
  here.write('log', lines(100));
  await expect.poll(total, { timeout: 10_000 }).toBe(LINES + 103);
});
