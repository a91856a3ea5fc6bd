import { describe, expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { History } from '../formats/history.ts';
import { bars } from './bars.ts';
import { gauge } from './gauge.ts';
import { gaugeList } from './gauge-list.ts';
import { readBuckets } from './heatmap/buckets.ts';
import { pie } from './pie.ts';
import { stat } from './stat.ts';
import { timeline } from './timeline.ts';

const WIDGETS = { bars, gauge, 'gauge-list': gaugeList, pie, stat, timeline };
const START = 1_893_500_000;

const range = (label, values) => ({
  label,
  data: values.map((value, at) => [START + at * 60, value]),
});
const RANGES = [range('web', [10, 50, 30, null]), range('db', [2, 4, 9, 5])];
const INSTANTS = ['web', 'db'].map((job, at) => ({ labels: { job }, value: at + 1 }));

async function held(type, options, width = 40, height = 8) {
  const isTracked = type === 'stat' || type === 'timeline';
  const data = isTracked ? { value: options.data, history: new History(10) } : options.data;
  const widget = mountWidget(type, WIDGETS[type], { ...options, data }, width, height);
  await widget.settle();
  return {
    ...widget,
    words: () =>
      widget
        .rows()
        .map((row) => row.trim().replace(/ +/g, ' '))
        .filter(Boolean),
    lines: () => WIDGETS[type].describe(widget.context).lines,
  };
}

test.each(['stat', 'gauge', 'gauge-list', 'bars', 'pie'])(
  'a %s reduces each series',
  async (type) => {
    const { lines } = await held(type, { data: RANGES, reduce: 'max' });
    expect(lines()).toEqual([
      expect.stringMatching(/^web, 50\b/),
      expect.stringMatching(/^db, 9\b/),
    ]);
  },
);

test.each(['stat', 'gauge'])('a %s draws several series in a panel of any size', async (type) => {
  const data = Array.from({ length: 7 }, (_, at) => range(`host ${at}`, [at, null]));
  const { context, rows } = await held(type, { data, label: 'Load', trend: true });
  for (const width of [0, 1, 3, 9, 30, 90]) {
    for (const height of [0, 1, 2, 3, 7, 20]) {
      context.size = { width, height };
      const text = rows().join('\n');
      if (width >= 30 && height >= 2) expect(text).toMatch(/host 6|\d more/);
    }
  }
});

describe('stat', () => {
  test('lays its values out to suit the panel', async () => {
    expect((await held('stat', { data: RANGES }, 30, 2)).words()).toEqual(['web db', '30 5']);
    expect((await held('stat', { data: INSTANTS }, 6, 4)).words()).toEqual(['web', '1', 'db', '2']);
    expect((await held('stat', { data: INSTANTS }, 6, 2)).words()).toEqual(['web 1', 'db 2']);
  });

  test('takes relative thresholds from the range of the data, unless it is given', async () => {
    const options = {
      data: RANGES,
      'relative-thresholds': true,
      thresholds: [{ from: 50, style: {}, level: 'error' }],
    };
    expect((await held('stat', options)).lines()).toEqual(['web, 30, error', 'db, 5']);
    expect((await held('stat', { ...options, max: 6 })).lines()[1]).toBe('db, 5, error');
  });

  test('maps the lack of any series', async () => {
    const { words } = await held('stat', { data: [], reduce: 'last', mappings: { null: 'N/A' } });
    expect(words()).toEqual(['N/A']);
  });
});

describe('pie', () => {
  test('merges small slices, and lists the largest first', async () => {
    const { rows } = await held('pie', { data: { a: 24, b: 75, c: 0.5, d: 0.5 } });
    expect(rows().flatMap((row) => row.match(/●.*/)?.[0].replace(/ +/g, ' ') ?? [])).toEqual([
      '● b 75 75.0%',
      '● a 24 24.0%',
      '● 2 others 1 1.0%',
    ]);
  });

  test('goes clockwise from the top', async () => {
    const { draw, context } = await held('pie', { data: { a: 3, b: 1 }, legend: false }, 16, 8);
    const buffer = draw();
    const colors = [
      [11, 2],
      [11, 5],
      [4, 5],
      [4, 2],
    ].map(([x, y]) => buffer.cell(x, y).fg);
    expect(colors).toEqual([0, 0, 0, 1].map((at) => context.theme.series(at)));
  });

  test('refuses a negative number', async () => {
    await expect(held('pie', { data: { a: 1, b: -1 } })).rejects.toThrow('"b" is negative');
  });
});

describe('timeline', () => {
  test('reads text from rows, with a row for each group', async () => {
    const data = [
      [0, 'web', 'up'],
      [0, 'db', 'up'],
      [60, 'db', 'down'],
    ].map(([at, job, state]) => ({ time: START + at, job, state }));
    const { lines } = await held('timeline', { data, 'group-by': 'job' });
    expect(lines()).toEqual(['db, down, 1 change', 'web, up, 0 changes']);
  });

  test('names numbers by their thresholds, and ends a state at a gap', async () => {
    const { lines } = await held('timeline', {
      data: RANGES,
      thresholds: [{ from: 5, style: {} }],
    });
    expect(lines()).toEqual(['web, no data, 0 changes', 'db, ≥ 5, 1 change']);
  });

  test('says what to do with a lone word, which has no history', async () => {
    await expect(held('timeline', { data: 'up' })).rejects.toThrow('only samples of a number');
  });

  test('shows a state that is briefer than a column', async () => {
    const data = Array.from({ length: 500 }, (_, at) => (at === 263 ? 'down' : 'up'));
    const { draw, context } = await held('timeline', { data }, 10, 1);
    expect(draw().cell(5, 0).fg).toBe(context.theme.series(1));
  });
});

describe('buckets', () => {
  const bucket = (le, values) => ({ ...range('any', values), labels: { le } });

  test('are sorted by bound, added up, and made no longer cumulative', () => {
    const data = [
      bucket('+Inf', [9, 9]),
      bucket('10', [5, null]),
      bucket('2', [1, 3]),
      bucket('2', [1, 0]),
    ];
    const { rows } = readBuckets({ data, unit: 's' });
    expect(rows.map(({ label, ys }) => [label, ...ys])).toEqual([
      ['∞', 4, 6],
      ['10 s', 3, Number.NaN],
      ['2 s', 2, 3],
    ]);
  });

  test('need bounds', () => {
    expect(() => readBuckets({ data: RANGES })).toThrow('"web" is no bucket');
  });
});
