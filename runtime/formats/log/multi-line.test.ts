import { describe, expect, it } from 'vitest';
import { readStream } from '../../../test/support/formats.ts';
import { SeriesTracker } from '../../widgets/log/series-tracker.ts';
import { LogReader, parseLog } from './reader.ts';

process.env.TZ = 'UTC';
const NOON = '2024-01-15T12:00:00.000Z';
const read = (...lines: string[]) => parseLog(lines.join('\n'), Date.parse(NOON));

describe('a header on a line of its own', () => {
  const HEADER = 'Jan 15, 2024 12:00:00 PM shop.Pool take';
  const TRACE = ['java.io.IOException: reset', '\tat shop.Pool.take(Pool.java:1)'];

  it('joins the next line, and its trace', () => {
    expect(read(HEADER, 'SEVERE: closed', ...TRACE)).toEqual([
      {
        time: NOON,
        level: 'error',
        scope: 'shop.Pool',
        message: ['closed', ...TRACE].join('\n'),
        fields: { method: 'take' },
      },
    ]);
    expect(read('=WARNING REPORT==== 15-Jan-2024::12:00:00 ===', 'Slow')).toMatchObject([
      { time: NOON, level: 'warning', message: 'Slow' },
    ]);
  });

  it('joins only a line of the same container', () => {
    expect(read(`web-1 | ${HEADER}`, 'web-1 | INFO: up')).toMatchObject([
      { time: NOON, level: 'info', scope: 'web-1', message: 'up' },
    ]);
    expect(read(`web-1 | ${HEADER}`, 'db-1 | INFO: up')).toHaveLength(2);
  });

  it('is a record if no message follows', () => {
    expect(read(HEADER, 'other text', HEADER).map(({ message }) => message)).toEqual([
      'shop.Pool take',
      'other text',
      'shop.Pool take',
    ]);
  });

  it('waits for a message in the next batch, so that its level is counted', () => {
    const reader = new LogReader();
    expect(reader.read([HEADER], 0).records).toEqual([]);
    expect(reader.read(['WARNING: slow'], 0).records).toMatchObject([{ level: 'warning' }]);
  });
});

describe('an OTLP batch', () => {
  const pair = (key, value) => ({ key, value });
  const logRecords = [
    {
      timeUnixNano: '1705320000000000000',
      severityNumber: 17,
      body: { stringValue: 'closed' },
      attributes: [
        pair('tries', { intValue: '3' }),
        pair('hosts', { arrayValue: { values: [{ stringValue: 'a' }] } }),
      ],
      traceId: '',
    },
    { severityText: 'INFO', body: { kvlistValue: { values: [pair('up', { boolValue: true })] } } },
    { severityText: 'WARN', body: { stringValue: 'slow' } },
  ];
  const resource = { attributes: [pair('service.name', { stringValue: 'shop' })] };
  const BATCH = JSON.stringify({ resourceLogs: [{ resource, scopeLogs: [{ logRecords }] }] });
  const RECORDS = [
    {
      time: NOON,
      level: 'error',
      scope: 'shop',
      message: 'closed',
      fields: { tries: 3, hosts: ['a'] },
    },
    { time: null, level: 'info', scope: 'shop', message: '', fields: { body: { up: true } } },
    { time: null, level: 'warning', scope: 'shop', message: 'slow', fields: {} },
  ];

  it('gives each of its records, in a file and in a stream', async () => {
    expect(read(BATCH)).toEqual(RECORDS);
    expect(await readStream({ parse: 'log' }, [Buffer.from(`${BATCH}\n`)])).toEqual({
      value: RECORDS,
    });
  });

  it('stays one record if it holds none', () => {
    expect(read('{"resourceLogs":[1]}')).toMatchObject([{ fields: { resourceLogs: [1] } }]);
  });

  it('is not repeated as the text under a widget grows', () => {
    let serial = 0;
    const tracker = new SeriesTracker(0, () => serial++);
    for (const count of [1, 2, 3]) {
      tracker.update(`${BATCH}\n`.repeat(count), 0);
      expect(tracker.entries).toHaveLength(3 * count);
    }
  });
});
