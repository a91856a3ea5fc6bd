import { appendFileSync, renameSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { watchPath } from '../runtime/config/watch.ts';
import { DataEngine } from '../runtime/data/engine.ts';
import { systemClock } from '../runtime/sources/scheduling/clock.ts';
import { folder, readSource } from './support/cli.ts';
import { jsonLines } from './support/data.ts';
import { loadValid } from './support/mount.ts';

const numbers = (count, from = 0) => Array.from({ length: count }, (_, n) => ({ n: from + n }));
const total = { group: { values: { count: 'count', sum: 'sum(n)' } } };
const whole = (file) => ({ file, follow: true, 'from-start': true, parse: 'jsonl', keep: 5 });

it('takes the second sample that a delta needs', async () => {
  const source = {
    command: 'echo 7 >> counts; wc -c < counts',
    every: '50ms',
    pipeline: ['delta'],
  };
  const { value, here } = await readSource(source);
  expect(value).toBe(2);
  expect(here.read('counts')).toBe('7\n7\n');
});

it('runs jq with its vars, also as a step, and checks the program with them', async () => {
  const source = {
    data: [{ a: 1 }, { a: 2 }, { a: 3 }],
    jq: 'map(select(.a >= $min))',
    'jq-vars': { min: '${{ vars.min }}', word: 'it\'s "so"' },
    pipeline: [{ limit: 1 }, { jq: '.[0] + {$word}' }],
  };
  const { value, here } = await readSource(source, {}, { vars: { min: 2 } });
  expect(value).toEqual({ a: 2, word: 'it\'s "so"' });
  here.write('dashboard.yaml', { sources: { it: { data: 1, jq: '$b', 'jq-vars': { a: 1 } } } });
  expect((await here.call('data', 'dashboard.yaml')).stderr).toContain('$b is not defined');
});

it('counts a whole file from its start, and again for steps that an edit adds', async () => {
  const dashboard = (step) => ({
    sources: { log: whole('log'), it: { data: '${{ log }}', pipeline: [step] } },
    layout: { type: 'text', data: '${{ it[0] | json }}' },
  });
  const here = folder({ 'dashboard.yaml': dashboard(total), log: jsonLines(numbers(20_000)) });
  const { stdout } = await here.call('data', 'dashboard.yaml', 'it');
  expect(JSON.parse(stdout)).toEqual([{ count: 20_000, sum: 10_000 * 19_999 }]);

  const app = here.run();
  await app.waitFor('"count":20000');
  here.write(
    'dashboard.yaml',
    dashboard({ group: { values: { all: 'distinct(n)', low: 'min(n)', n: 'count' } } }),
  );
  await app.waitFor('"low":0,"n":20000');
  appendFileSync(here.path('log'), jsonLines(numbers(1)));
  await app.waitFor('"low":0,"n":20001');
});

it('shows no partial total as final while an edited pipeline reads a large file again', async () => {
  const count = 150_000;
  const here = folder({ log: jsonLines(numbers(count)) });
  const data = new DataEngine({ clock: systemClock, watchFile: watchPath });
  onTestFinished(() => data.stop());
  const apply = async (values) => {
    const sources = { it: { ...whole(here.path('log')), pipeline: [{ group: { values } }] } };
    data.apply(await loadValid({ sources, layout: { type: 'text', source: 'it' } }));
  };
  await apply({ before: 'count' });
  await data.until(() => data.store.get('it')?.[0].before === count);

  await apply({ after: 'count' });
  expect(data.source('it').status.isOutdated).toBe(true);
  await data.until(() => 'after' in data.store.get('it')[0]);
  expect(data.store.get('it')).toEqual([{ after: count }]);
  expect(data.source('it').status.isOutdated).toBeUndefined();
});

it('counts each record once, through any rotations', async () => {
  const change = fc.record({
    count: fc.integer({ min: 1, max: 40 }),
    rotation: fc.constantFrom('none', 'rename', 'truncate'),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 4 }), async (changes) => {
      const here = folder({ log: '' });
      const path = here.path('log');
      const sources = { it: { ...whole(path), pipeline: [total] } };
      const data = new DataEngine({ clock: systemClock, watchFile: watchPath });
      data.apply(await loadValid({ sources, layout: { type: 'text', source: 'it' } }));
      let written = 0;
      try {
        for (const { count, rotation } of changes) {
          if (rotation === 'truncate') truncateSync(path);
          if (rotation === 'rename') renameSync(path, `${path}.1`);
          appendFileSync(path, jsonLines(numbers(count, written)));
          written += count;
          const expected = [{ count: written, sum: (written * (written - 1)) / 2 }];
          await expect.poll(() => data.store.get('it')).toEqual(expected);
        }
      } finally {
        await data.stop();
      }
    }),
    { numRuns: 10 },
  );
});
