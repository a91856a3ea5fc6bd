import { expect, it } from 'vitest';
import { folder } from '../../test/support/cli.ts';
import { runSources } from '../../test/support/data.ts';
import { loadValid } from '../../test/support/mount.ts';
import { readSources } from '../app/one-shot.ts';
import { NO_LOGGER } from './logger.ts';

const log = { push: true, parse: 'log', keep: 200 };
const pipeline = [{ group: {} }];
const total = { data: '${{ log }}', pipeline };
const lines = Array.from({ length: 300 }, (_, at) => `INFO ${at}\n`).join('');
const messages = (records) => records.map(({ message }) => Number(message));
const last = (count) => Array.from({ length: count }, (_, at) => 300 - count + at);

async function runWithLines(sources) {
  const run = await runSources(sources);
  await run.send(lines);
  await run.settle(1200);
  return run;
}

it('holds every kept record of a stream that only pipelines read, for a reader that comes later', async () => {
  const run = await runWithLines({ log, total });
  expect([run.get('total'), messages(run.get('log'))]).toEqual([[{ count: 300 }], last(50)]);
  await run.reload({ log, total, late: total });
  expect(run.get('late')).toEqual([{ count: 200 }]);
  await run.reload({ log, total, copy: { data: '${{ log }}' } });
  await run.settle(1200);
  expect([run.get('total'), messages(run.get('copy'))]).toEqual([[{ count: 300 }], last(200)]);
});

it('gives the whole value again when a stream loses its own pipeline', async () => {
  const run = await runWithLines({ log: { ...log, pipeline } });
  await run.reload({ log });
  await run.settle(1200);
  expect(messages(run.get('log'))).toEqual(last(200));
});

it.each([
  ['a field of it', { data: '${{ log.length }}' }, 200],
  ['a pipeline over samples', { ...total, data: '${{ log ?? [] }}' }, [{ count: 200 }]],
  ['a step', { data: [{}], pipeline: [{ compute: { n: '${{ log.length }}' } }] }, [{ n: 200 }]],
])('gives the whole value if %s reads it too', async (_, reader, expected) => {
  const run = await runWithLines({ log, total, reader });
  expect(run.get('reader')).toEqual(expected);
});

it('gives the whole value to a pipeline that takes samples of it, and to tui data', async () => {
  const file = { file: folder({ log: lines }).path('log'), follow: true, parse: 'log', keep: 200 };
  const load = (reader) =>
    loadValid({ sources: { log: file, reader }, layout: { type: 'table', source: 'reader' } });
  expect((await load({ ...total, every: '1s' })).dashboard.onlyPiped).toEqual(new Set());
  const loaded = await load(total);
  expect(loaded.dashboard.onlyPiped).toEqual(new Set(['log']));
  const [{ value }] = await readSources(loaded, 'log', NO_LOGGER);
  expect(messages(value)).toEqual(last(200));
});

it("adds a writer's later lines to its record in the value, when a pipeline reads the stream too", async () => {
  const run = await runSources({ log, total, copy: { data: '${{ log }}' } });
  await run.send('web-1 | ERROR no room\ndb-1 | INFO a\ndb-1 | INFO b\n');
  await run.send('web-1 | \tat a.B.c(B.java:1)\n');
  await run.settle(1200);
  expect(run.get('copy')[0].message).toBe('no room\n\tat a.B.c(B.java:1)');
});
