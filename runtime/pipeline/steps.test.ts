import { describe, expect, it } from 'vitest';
import { runSources, START } from '../../test/support/data.ts';
import { load } from '../../test/support/mount.ts';

const ROWS = [
  { name: 'a', host: 'x', ms: '900ms', ok: true, fields: { path: '/' } },
  { name: 'b', host: 'y', ms: '1.2s', ok: false, fields: { path: '/b' } },
  { name: 'c', host: 'x', ms: '15ms', ok: false, fields: { path: '/' } },
];
const OWNERS = [
  { host: 'x', name: 'ops' },
  { host: 'z', name: 'dev' },
];
const polled = (pipeline) => runSources({ it: { poll: true, every: 'manual', pipeline } });
const at = (seconds) => new Date(START + seconds * 1000).toISOString();
const names = (...list) => list.map((name) => ({ name }));

describe('over one sample', () => {
  const join = (kind) => [
    { select: ['name', 'host'] },
    { join: { with: OWNERS, on: 'host', kind } },
  ];
  const inner = [
    { name: 'a', host: 'x', name_2: 'ops' },
    { name: 'c', host: 'x', name_2: 'ops' },
  ];
  const left = inner.toSpliced(1, 0, { name: 'b', host: 'y', name_2: null });

  it.each([
    [[{ where: '${{ !row.ok }}' }, { select: 'name' }], names('b', 'c')],
    [[{ sort: '-ms' }, { limit: 2 }, { select: ['name'] }], names('b', 'a')],
    [[{ sort: ['host', '-name'] }, { select: ['name'] }], names('c', 'a', 'b')],
    [[{ limit: 1 }, { select: ['fields.path', 'ok'] }], [{ path: '/', ok: true }]],
    [[{ limit: 1 }, { select: { url: 'fields.path' } }], [{ url: '/' }]],
    [
      [
        { limit: 1 },
        { compute: { n: '${{ index + 2 }}', label: '${{ row.name }}${{ row.n }}' } },
        { select: 'label' },
      ],
      [{ label: 'a2' }],
    ],
    [join('inner'), inner],
    [join('left'), left],
    [join('outer'), [...left, { name: null, host: 'z', name_2: 'dev' }]],
    [
      [{ group: { by: 'fields.path' } }],
      [
        { path: '/', count: 2 },
        { path: '/b', count: 1 },
      ],
    ],
    [
      [
        {
          group: {
            values: {
              sum: 'sum(ms)',
              up: 'avg(ok)',
              min: 'min(ms)',
              max: 'max(ms)',
              first: 'first(name)',
              last: 'last(name)',
              hosts: 'distinct(host)',
              middle: 'p50(ms)',
            },
          },
        },
      ],
      [
        {
          sum: 2115,
          up: 0.3333333333333,
          min: 15,
          max: 1200,
          first: 'a',
          last: 'c',
          hosts: 2,
          middle: 900,
        },
      ],
    ],
    [
      [{ where: false }, { group: { values: { n: 'count', avg: 'avg(ms)' } } }],
      [{ n: 0, avg: null }],
    ],
  ])('%j', async (pipeline, expected) => {
    const run = await polled(pipeline);
    await run.setSample(ROWS);
    expect([run.get('it'), run.status('it').reason]).toEqual([expected, undefined]);
  });

  it('computes on a single map, and keeps the unit of what it adds up', async () => {
    const run = await polled([{ compute: { free: '${{ row.total - row.used }}' } }]);
    await run.setSample({ total: 10, used: 4 });
    expect(run.get('it')).toEqual({ total: 10, used: 4, free: 6 });
    await run.reload({
      it: { data: ROWS, pipeline: [{ group: { values: { took: 'sum(ms)' } } }] },
    });
    expect(run.get('it').columns).toEqual([{ name: 'took', type: 'number', unit: 'ms' }]);
  });

  it.each([
    [{ group: { by: 'path' } }, ROWS, 'group: unknown field "path": did you mean "fields.path"?'],
    [{ where: '${{ row.hots == "x" }}' }, ROWS, /^where: unknown field "hots".*"host"/],
    [{ sort: 'size' }, ROWS, /^sort: unknown field "size"/],
    [{ group: { values: { n: 'sum(name)' } } }, ROWS, 'group: sum(name) needs numbers, not "a"'],
    [{ group: { values: { n: 'sum(v)' } } }, [{ v: '1s' }, { v: '2MB' }], /"s" and "MB"/],
    [
      { limit: 1 },
      { items: [] },
      'limit: it needs a list of rows, not a map: pick its rows first, as with jq: .items',
    ],
    [{ sort: 'a' }, 'some text', /not text .*set parse/],
    [{ join: { with: OWNERS, on: 'ms' } }, ROWS, /^join: with: unknown field "ms"/],
    ['rate', 'fine', /^rate: it needs a number/],
  ])('%j says what is wrong', async (step, sample, message) => {
    const run = await polled([step]);
    await run.setSample(sample);
    expect(run.status('it').reason).toMatch(message);
  });

  it.each([
    [['512', '1g', '300.5m'], 512 * 1024 + 1024 ** 3 + 300.5 * 1024 ** 2],
    [['(500)', '100', '20-'], -420],
    [['3h ago', 'in 2h'], 1],
  ])('adds up %j as the rest of their column says', async (cells, sum) => {
    const run = await polled([{ group: { values: { sum: 'sum(v)' } } }]);
    await run.setSample(cells.map((v) => ({ v })));
    expect([run.get('it'), run.status('it').warning]).toEqual([[{ sum }], undefined]);
  });

  it.each([
    [
      { group: { values: { n: 'sum(v)' } } },
      'group: sum(v) needs numbers, not "hung" (values left out: 1)',
    ],
    [
      { group: { values: { n: 'max(v)' } } },
      'group: max(v) needs numbers, not "hung" (values left out: 1)',
    ],
    [{ rate: { fields: 'v' } }, 'rate: "v" should be a number, not "hung"'],
    [
      { group: { bucket: '1m' } },
      'group: rows count when they arrive: to go by "ts", set time: ts',
    ],
    [{ group: { window: '1m' } }, undefined],
  ])('%j warns of what it passes over, but not of a blank', async (step, warning) => {
    const run = await polled([step]);
    await run.setSample([1, 'N/A', null, 'hung', 2].map((v) => ({ v, ts: at(-600) })));
    expect(run.status('it')).toMatchObject({ state: 'ok' });
    expect(run.status('it').warning).toBe(warning);
  });

  it('only warns of a field that may just be rare', async () => {
    const run = await polled([{ select: ['name', 'comment'] }]);
    await run.setSample(ROWS.slice(0, 1));
    expect(run.get('it')).toEqual([{ name: 'a', comment: null }]);
    expect(run.status('it').warning).toMatch(/^select: unknown field "comment"/);
  });

  it('groups by bucket, with a count of 0 for an empty one, and marks the one still filling', async () => {
    const run = await polled([{ group: { bucket: '10s' } }]);
    await run.setSample(
      [1, 2, 25, 31].map((second) => ({ time: at(second) })),
      35_000,
    );
    const counts = run.get('it').map(({ time, count }) => [time, count]);
    expect(counts).toEqual([
      [at(0), 2],
      [at(10), 0],
      [at(20), 1],
      [at(30), 1],
    ]);
    expect(run.get('it').columns[0].openFrom).toBe(START + 30_000);
  });
});

describe('over samples', () => {
  it.each([
    ['rate', [10, 30, 4], [null, 10, 2]],
    ['delta', [10, 30, 4], [null, 20, -26]],
    ['rate', ['1kB', '3000B'], [null, 1000]],
    [
      'rate',
      [
        { up: 'yes', net: { rx: 2 } },
        { up: 'yes', net: { rx: 8 } },
      ],
      [
        { up: 'yes', net: { rx: null } },
        { up: 'yes', net: { rx: 3 } },
      ],
    ],
    [
      'delta',
      [
        [
          { pid: 1, n: 5 },
          { pid: 2, n: 50 },
        ],
        [
          { pid: 3, n: 1 },
          { pid: 2, n: 53 },
        ],
      ],
      [
        [
          { pid: 1, n: null },
          { pid: 2, n: null },
        ],
        [
          { pid: 3, n: null },
          { pid: 2, n: 3 },
        ],
      ],
    ],
    [
      { delta: { fields: 'n', by: 'cpu' } },
      [
        [{ cpu: 0, n: 5, m: 1 }],
        [
          { cpu: 1, n: 0, m: 1 },
          { cpu: 0, n: 6, m: 2 },
        ],
      ],
      [
        [{ cpu: 0, n: null, m: 1 }],
        [
          { cpu: 1, n: null, m: 1 },
          { cpu: 0, n: 1, m: 2 },
        ],
      ],
    ],
  ])('%j of %j', async (step, samples, expected) => {
    const run = await polled([step]);
    const results = [];
    for (const sample of samples) {
      await run.setSample(sample, 2000);
      results.push(run.get('it'));
    }
    expect(results).toEqual(expected);
  });

  it('covers every sample in a window, but not one that a failure repeats', async () => {
    const pipeline = [{ group: { window: '1m', values: { n: 'count', avg: 'avg(v)' } } }];
    const run = await runSources({
      it: { poll: true, every: 'manual' },
      all: { data: '${{ it }}', pipeline },
    });
    for (const sample of [[{ v: 1 }], new Error('down'), [{ v: 3 }]])
      await run.setSample(sample, 20_000);
    expect(run.get('all')).toEqual([{ n: 2, avg: 2 }]);
    await run.setSample([{ v: 5 }], 30_000);
    expect(run.get('all')).toEqual([{ n: 2, avg: 4 }]);
  });

  it('works the last samples out again when a var changes, without reading again', async () => {
    const pipeline = [{ compute: { v: '${{ row.v * vars.scale }}' } }, 'delta'];
    const run = await runSources(
      { it: { poll: true, every: 'manual', pipeline } },
      { vars: { scale: 1 } },
    );
    for (const v of [1, 4]) await run.setSample({ v });
    await run.setVar('scale', 10);
    expect([run.get('it'), run.data.source('it').metrics.values().runs]).toEqual([{ v: 30 }, 2]);
  });

  it('waits for the other side of a join, and follows it', async () => {
    const pipeline = [{ join: { with: '${{ it }}', on: 'id' } }];
    const run = await runSources({
      it: { poll: true, every: 'manual' },
      all: { data: [{ id: 1 }], pipeline },
    });
    expect(run.status('all')).toMatchObject({ state: 'waiting', reason: 'it' });
    for (const name of ['old', 'new']) {
      await run.setSample([{ id: '1', name }]);
      expect(run.get('all')).toEqual([{ id: 1, name }]);
    }
  });
});

it.each([
  [{ rate: true }, /unknown key "rate": .* pipeline: \[rate\]/],
  [{ data: '${{ 1 | rate }}' }, /unknown formatter "rate": .* pipeline: \[rate\]/],
  [{ 'group-by': 'a' }, /pipeline: \[\{group: \{by: FIELD/],
  [{ pipeline: [{ sort: 'a', limit: 1 }] }, /a step has one key: start another with "- limit:"/],
  [{ pipeline: [{ rate: true }] }, /write "- rate"/],
  [{ pipeline: [{ group: { values: { n: 'mean(x)' } } }] }, /write avg\(x\)/],
  [{ pipeline: [{ group: { values: { n: 'sum' } } }] }, /sum needs a field/],
  [{ pipeline: [{ wher: true }] }, /did you mean "where"/],
  [{ pipeline: [{ where: 'row.a > 1' }] }, /a condition goes in a binding/],
  [{ 'jq-vars': { a: 1 } }, /only with jq/],
])('refuses %j on loading', async (options, message) => {
  const { problems } = await load({
    sources: { it: { data: 1, ...options } },
    layout: { type: 'text', source: 'it' },
  });
  expect(problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
});
