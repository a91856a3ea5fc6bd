import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonLines, runSources, START } from '../../test/support/data.ts';
import { FEWER_RUNS } from '../../test/support/fuzz.ts';
import { MAX_GROUPS } from './group/groups.ts';

const stream = (more = {}) => ({ push: true, parse: 'jsonl', keep: 3, ...more });
const over = (name, ...pipeline) => ({ data: `\${{ ${name} }}`, pipeline });
const numbers = (count, from = 0) => Array.from({ length: count }, (_, n) => ({ n: from + n }));
const total = { group: { values: { count: 'count', sum: 'sum(n)' } } };
/** Longer than a stream waits between results. */
const PUBLISHED = 1100;

async function sendAll(run, text) {
  await run.send(text);
  await run.settle(PUBLISHED);
}

describe('a pipeline over a stream', () => {
  it('sees every record, however few are kept, also through other derived sources', async () => {
    const run = await runSources({
      log: stream(),
      same: { data: '${{ log }}' },
      even: over('same', { where: '${{ row.n % 2 == 0 }}' }),
      total: over('even', total),
      top: over('log', { sort: 'n' }, { limit: 2 }),
      own: stream({ pipeline: [total] }),
    });
    await sendAll(run, jsonLines(numbers(5000)));
    expect(run.get('log')).toEqual(numbers(3, 4997));
    expect(run.get('total')).toEqual([{ count: 2500, sum: 2500 * 2499 }]);
    expect(run.get('top')).toEqual(numbers(2));
    expect(run.get('own')[0].count).toBe(5000);
  });

  it('keeps its state across a reload, unless its steps changed', async () => {
    const sources = { log: stream(), a: over('log', total), b: over('log', total) };
    const run = await runSources(sources);
    await sendAll(run, jsonLines(numbers(10)));
    await run.reload({ ...sources, b: over('log', { group: {} }) });
    await sendAll(run, jsonLines(numbers(1)));
    expect([run.get('a')[0].count, run.get('b')[0].count]).toEqual([11, 4]);
  });

  it('keeps its groups when a later step changes, and starts again when an earlier one does', async () => {
    const steps = [
      { where: '${{ row.n >= vars.min }}' },
      { group: { by: 'n' } },
      { limit: '${{ vars.top }}' },
    ];
    const run = await runSources(
      { log: stream(), it: over('log', ...steps) },
      { vars: { min: 0, top: 1 } },
    );
    await sendAll(run, jsonLines(numbers(10)));
    await run.setVar('top', 2);
    expect(run.get('it').map(({ n }) => n)).toEqual([0, 1]);
    await run.setVar('min', 8);
    expect(run.get('it').map(({ n }) => n)).toEqual([8, 9]);
    expect(run.status('it')).toMatchObject({ state: 'ok', isOutdated: undefined });
  });

  it('has all its groups for a sort and a limit that change', async () => {
    const steps = [
      { group: { by: 'n' } },
      { sort: '${{ vars.by }}' },
      { limit: '${{ vars.top }}' },
    ];
    const vars = { by: '-count', top: 1 };
    const run = await runSources({ log: stream(), it: over('log', ...steps) }, { vars });
    await sendAll(run, jsonLines([1, 2, 2, 3, 3, 3].map((n) => ({ n }))));
    await run.setVar('top', 2);
    expect(run.get('it').map(({ n }) => n)).toEqual([3, 2]);
    await run.setVar('by', 'count');
    expect(run.get('it').map(({ n }) => n)).toEqual([1, 2]);
  });

  it('moves its window on with no new record, and then needs no timer', async () => {
    const run = await runSources({ log: stream(), it: over('log', { group: { window: '1m' } }) });
    await sendAll(run, jsonLines(numbers(2)));
    await run.settle(55_000);
    expect(run.get('it')).toEqual([{ count: 2 }]);
    await run.settle(6000);
    expect([run.get('it'), run.clock.pending]).toEqual([[{ count: 0 }], 0]);
  });

  it("gives a log's record once, with the lines that came after it", async () => {
    const run = await runSources({
      log: stream({ parse: 'log' }),
      it: over('log', { select: 'message' }),
    });
    await run.send('2030-01-01 00:00:00 ERROR no room\n');
    await sendAll(run, '\tat a.B.c(B.java:1)\n');
    expect(run.get('it')).toEqual([{ message: 'no room\n\tat a.B.c(B.java:1)' }]);
  });

  it.each([
    ['alone', {}],
    [
      'beside one that reads any field',
      { gets: over('log', { where: "${{ row.fields.agent == 'curl' }}" }, { group: {} }) },
    ],
  ])('gives each group over an access log the fields that it names, %s', async (_, more) => {
    const run = await runSources({
      log: stream({ parse: 'log' }),
      paths: over('log', { group: { by: 'fields.path', values: { sum: 'sum(fields.bytes)' } } }),
      hours: over('log', { group: { bucket: '1h', values: { who: 'last(fields.client)' } } }),
      ...more,
    });
    for (const n of [1, 2, 3])
      await sendAll(
        run,
        `10.0.0.${n} - - [31/Dec/2029:2${n}:00:00 +0000] "GET /a HTTP/1.1" 200 ${n} "-" "curl"\n`,
      );
    expect(run.get('paths')).toEqual([{ path: '/a', sum: 6 }]);
    expect(run.get('hours')).toEqual(
      [1, 2, 3].map((n) => ({ time: `2029-12-31T2${n}:00:00.000Z`, who: `10.0.0.${n}` })),
    );
    expect(run.get('gets')).toEqual(more.gets ? [{ count: 3 }] : null);
  });

  it('takes the rows of CSV, by their decimal mark', async () => {
    const run = await runSources({ log: stream({ parse: 'csv' }), it: over('log', total) });
    await run.send('name;n\na;1,5\n');
    await expect.poll(() => run.get('it')).toEqual([{ count: 1, sum: 1.5 }]);
    await sendAll(run, 'b;1.000\n'.repeat(450));
    expect(run.get('it')).toEqual([{ count: 451, sum: 450_001.5 }]);
  });

  it('leaves out a record that a step fails on, and says so', async () => {
    const run = await runSources({
      log: stream(),
      it: over('log', { where: "${{ row.n > '1s' }}" }, { group: {} }),
    });
    await sendAll(run, jsonLines([{ n: '2s' }, { n: '5MB' }, { n: '3s' }]));
    expect(run.get('it')).toEqual([{ count: 2 }]);
    expect(run.status('it').warning).toMatch(/^where: .*"MB".*\(rows left out: 1\)$/);
  });

  it('goes on past a number in the wrong unit', async () => {
    const run = await runSources({
      log: stream({ keep: 9 }),
      total: over('log', total),
      changes: over('log', { delta: { fields: 'n' } }),
    });
    await sendAll(run, jsonLines(['1s', '3s', '2MB', '7s'].map((n) => ({ n }))));
    expect(run.get('total')).toEqual([{ count: 4, sum: 11 }]);
    expect(run.status('total').warning).toMatch(/"s" and "MB".*values left out: 1/);
    expect(run.get('changes').map(({ n }) => n)).toEqual([null, 2, 4]);
  });

  it('counts index from the start of the stream', async () => {
    const steps = [{ where: '${{ index != 2 }}' }, { compute: { at: '${{ index }}' } }];
    const run = await runSources({ log: stream(), it: over('log', ...steps) });
    for (const from of [0, 2]) await sendAll(run, jsonLines(numbers(2, from)));
    expect(run.get('it').map(({ n, at }) => [n, at])).toEqual([
      [0, 0],
      [1, 1],
      [3, 2],
    ]);
  });

  it('sorts for a limit that comes after a select', async () => {
    const it = { ...over('log', { sort: '-n' }, { select: 'n' }, { limit: 3 }), keep: 2 };
    const run = await runSources({ log: stream(), it });
    await sendAll(run, jsonLines(numbers(9)));
    expect([run.get('it'), run.status('it').warning]).toEqual([numbers(3, 6).reverse(), undefined]);
  });

  it('warns when a rate may mix several counters, or passes over their times', async () => {
    const run = await runSources({
      log: stream(),
      mixed: over('log', 'delta'),
      one: over('log', { delta: { by: [] } }),
      apart: over('log', { delta: { by: 'host' } }),
      untimed: over('log', { rate: { by: 'host' } }),
      recent: over('log', { group: { window: '1m' } }),
    });
    for (const host of ['a', 'b', 'a']) await sendAll(run, jsonLines([{ host, n: 1, ts: START }]));
    expect(
      ['mixed', 'one', 'apart', 'untimed', 'recent'].map((name) => run.status(name).warning),
    ).toEqual([
      'delta: records differ in "host": set by: host, or by: [] for one series',
      undefined,
      undefined,
      'rate: records are timed by their arrival: to go by "ts", compute it as time',
      'group: rows count when they arrive: to go by "ts", set time: ts',
    ]);
  });

  it('shows no secret, and gives commands the real value', async () => {
    process.env.PIPELINE_SECRET = 'hunter2-secret';
    const steps = [{ compute: { loud: '${{ row.user | upper }}' } }, { group: { by: 'loud' } }];
    const top = { secrets: { word: { env: 'PIPELINE_SECRET' } } };
    const run = await runSources({ log: stream(), it: over('log', ...steps) }, top);
    await sendAll(run, jsonLines([{ user: 'a' }, { user: 'hunter2-secret' }]));
    expect(run.get('it').map(({ loud }) => loud)).toEqual(['A', '******']);
    expect(run.data.store.getUnmasked('it')[1].loud).toBe('HUNTER2-SECRET');
  });

  it('merges the rarest groups past the limit, loses no record, and says so', async () => {
    const run = await runSources({ log: stream(), it: over('log', { group: { by: 'n' } }) });
    await sendAll(run, jsonLines([{ n: 0 }, ...numbers(MAX_GROUPS + 1)]));
    const rows = run.get('it');
    expect(rows.length).toBeLessThanOrEqual(MAX_GROUPS);
    expect([rows[0], rows.at(-1).n]).toEqual([{ n: 0, count: 2 }, '(other)']);
    expect(rows.reduce((sum, { count }) => sum + count, 0)).toBe(MAX_GROUPS + 2);
    expect(run.status('it').warning).toMatch(/merged into \(other\)/);
  });
});

describe('incremental results equal a plain recomputation', () => {
  /** `late` is how many seconds before its arrival a record is dated. A counter may fall. */
  const record = fc.record({
    key: fc.constantFrom('a', 'b', 'c'),
    v: fc.option(fc.integer({ min: -50, max: 50 })),
    counter: fc.nat(1000),
    late: fc.oneof(fc.constant(0), fc.nat(200)),
  });
  /** Records that are written together, after a pause in seconds, and cut into chunks anywhere. */
  const burst = fc.record({
    pause: fc.nat(40),
    records: fc.array(record, { minLength: 1, maxLength: 8 }),
    chunk: fc.integer({ min: 1, max: 400 }),
  });

  function figures(rows) {
    const values = rows.map(({ v }) => v).filter((v) => v !== null);
    const sorted = values.toSorted((a, b) => a - b);
    const sum = values.reduce((a, b) => a + b, 0);
    return {
      count: rows.length,
      sum,
      avg: values.length > 0 ? expect.closeTo(sum / values.length, 9) : null,
      min: sorted[0] ?? null,
      max: sorted.at(-1) ?? null,
      first: rows[0]?.v ?? null,
      last: rows.at(-1)?.v ?? null,
      distinct: new Set(values).size,
      p90: sorted[Math.ceil(0.9 * sorted.length) - 1] ?? null,
    };
  }
  const values = Object.fromEntries(
    Object.keys(figures([])).map((name) => [name, name === 'count' ? name : `${name}(v)`]),
  );

  function rates(rows) {
    const last = new Map();
    return rows.map(({ key, counter, time }) => {
      const before = last.get(key);
      const seconds = before && (Date.parse(time) - Date.parse(before.time)) / 1000;
      if (!before || seconds > 0) last.set(key, { counter, time });
      return seconds > 0
        ? (counter < before.counter ? counter : counter - before.counter) / seconds
        : null;
    });
  }

  it('for any chunking, window, late record and counter reset', async () => {
    const windows = fc.constantFrom(60, 120, 600);
    await fc.assert(
      fc.asyncProperty(
        fc.array(burst, { minLength: 1, maxLength: 5 }),
        windows,
        async (bursts, window) => {
          const run = await runSources({
            log: stream({ keep: 1 }),
            all: over('log', { group: { by: 'key', values } }, { sort: 'key' }),
            recent: over('log', { group: { window, values } }),
            buckets: over('log', { group: { by: 'key', bucket: 10, window, values } }),
            rates: over('log', { rate: { fields: 'counter', by: 'key' } }),
            top: over('log', { sort: '-counter' }, { limit: 3 }),
          });
          const sent = [];
          for (const { pause, records, chunk } of bursts) {
            await run.settle(pause * 1000);
            const dated = records.map((each) => ({
              ...each,
              time: new Date(run.clock.now() - each.late * 1000).toISOString(),
            }));
            const text = jsonLines(dated);
            sent.push(...dated);
            for (let at = 0; at < text.length; at += chunk * 7)
              await run.send(text.slice(at, at + chunk * 7));
          }
          // To just after a whole second, when a window has moved on.
          await run.settle(2200);

          const slotOf = (time, seconds) => Math.floor((time - START) / 1000 / seconds);
          const since = run.clock.now() - window * 1000;
          const within = (seconds) =>
            sent.filter(({ time }) => slotOf(Date.parse(time), seconds) >= slotOf(since, seconds));
          const keys = [...new Set(sent.map(({ key }) => key))].sort();
          expect(run.get('all')).toEqual(
            keys.map((key) => ({ key, ...figures(sent.filter((row) => row.key === key)) })),
          );
          expect(run.get('recent')).toEqual([figures(within(window / 60))]);
          for (const { time, key, ...row } of run.get('buckets')) {
            const isIn = (each) =>
              each.key === key &&
              slotOf(Date.parse(each.time), 10) === slotOf(Date.parse(time), 10);
            expect(row).toEqual(figures(within(10).filter(isIn)));
          }
          expect(run.get('buckets').reduce((sum, { count }) => sum + count, 0)).toBe(
            within(10).length,
          );
          expect(run.get('rates').map(({ counter }) => counter)).toEqual(rates(sent));
          expect(run.get('top')).toEqual(
            sent.toSorted((a, b) => b.counter - a.counter).slice(0, 3),
          );
          void run.data.stop();
        },
      ),
      FEWER_RUNS,
    );
  });

  it('for the top groups by any figure, as they rise, fall, tie and leave a window', async () => {
    const keyed = fc.record({ key: fc.nat(9), v: fc.option(fc.integer({ min: -3, max: 3 })) });
    const step = fc.tuple(fc.nat(40), fc.array(keyed, { minLength: 1, maxLength: 12 }));
    const sorts = ['key', ...Object.keys(values)].flatMap((name) => [name, `-${name}`]);
    await fc.assert(
      fc.asyncProperty(
        fc.array(step, { minLength: 2, maxLength: 6 }),
        fc.array(fc.constantFrom(...sorts), { minLength: 3, maxLength: 3 }),
        fc.integer({ min: 1, max: 5 }),
        fc.constantFrom({}, { window: 60 }),
        async (steps, keys, limit, window) => {
          const group = { group: { by: 'key', values, ...window } };
          const sources = keys.flatMap((sort, at) => [
            [`all${at}`, over('log', group, { sort })],
            [`top${at}`, over('log', group, { sort }, { limit })],
          ]);
          const run = await runSources({ log: stream(), ...Object.fromEntries(sources) });
          for (const [pause, records] of steps) {
            await sendAll(run, jsonLines(records));
            await run.settle(pause * 1000);
            for (const at of keys.keys())
              expect(run.get(`top${at}`)).toEqual(run.get(`all${at}`).slice(0, limit));
          }
          void run.data.stop();
        },
      ),
      FEWER_RUNS,
    );
  });
});

it('puts the rows of a stream under its later header', async () => {
  const run = await runSources({ log: stream({ parse: 'csv' }), sum: over('log', total) });
  await run.send(`n,loss\n${'1,50\n'.repeat(300)}`);
  await run.send(`loss,n\n${'50,1\n'.repeat(300)}`);
  await run.settle(PUBLISHED);
  expect(run.get('sum')).toEqual([{ count: 600, sum: 600 }]);
});

it('filters the present rows of a for-each source, and passes every reading on to a group with a window', async () => {
  const run = await runSources({
    it: { 'for-each': ['a', 'b'], poll: true, every: '1h' },
    high: over('it', { where: '${{ row.value > 5 }}' }),
    counted: over('high', { group: { window: '1h', values: { n: 'count' } } }),
  });
  for (const value of [7, 8]) await run.setSample(value);
  await run.settle(PUBLISHED);
  expect(run.get('high').map(({ key, value }) => key + value)).toEqual(['a8', 'b8']);
  await run.setSample(1);
  await run.settle(PUBLISHED);
  expect(run.get('high')).toEqual([]);
  expect(run.get('counted')).toEqual([{ n: 4 }]);
});

it("groups a for-each source's present rows, unless it is by item or keep holds the readings", async () => {
  const run = await runSources({
    it: { 'for-each': ['a', 'b'], poll: true, every: '1h' },
    present: over('it', { group: { values: { sum: 'sum(value)' } } }),
    byItem: over('it', { group: { by: 'key', values: { sum: 'sum(value)' } } }),
    history: { ...over('it', { select: 'value' }), keep: 3 },
    low: over('history', { where: '${{ row.value < 8 }}' }),
  });
  for (const value of [7, 8]) {
    await run.setSample(value);
    await run.settle(PUBLISHED);
  }
  expect(run.get('present')).toEqual([{ sum: 16 }]);
  expect(run.get('byItem').map(({ sum }) => sum)).toEqual([15, 15]);
  expect(run.get('history').map(({ value }) => value)).toEqual([7, 8, 8]);
  expect(run.get('low')).toEqual([{ value: 7 }, { value: 7 }]);
});

it("keeps an item's rate while other items are read", async () => {
  const run = await runSources(
    {
      it: { 'for-each': '${{ vars.items }}', poll: true, every: '1h' },
      rates: over('it', 'rate'),
      lost: over('it', { select: ['key', 'value'] }, 'rate'),
    },
    { vars: { items: ['a'] } },
  );
  for (const value of [10, 40]) {
    await run.setSample(value, 1000);
    await run.settle(2000);
  }
  const [{ value: rate }] = run.get('rates');
  expect(rate).toBeCloseTo(10, 0);
  run.data.setMasked('vars.items', ['a', 'b']);
  await run.settle(PUBLISHED);
  expect(run.get('rates').map(({ value }) => value)).toEqual([rate, null]);
  expect(run.status('lost').warning).toContain('needs the time of each reading');
});

it('warns once a group sees only the records that are kept', async () => {
  const join = { join: { with: [{ n: -1 }], on: 'n', kind: 'outer' } };
  const run = await runSources({ it: stream({ pipeline: [join, total] }) });
  await run.send(jsonLines(numbers(3)));
  await run.settle(PUBLISHED);
  expect(run.status('it').warning).toBeUndefined();
  await run.send(jsonLines(numbers(1)));
  await run.settle(PUBLISHED);
  expect(run.status('it').warning).toContain('group sees only the last 3 records');
});
