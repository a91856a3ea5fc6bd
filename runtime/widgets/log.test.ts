import { describe, expect, it } from 'vitest';
import { holdLog } from '../../test/support/log.ts';
import { mount } from '../../test/support/mount.ts';
import { parseLog } from '../formats/log/reader.ts';
import { rgb } from '../screen/color.ts';

const OBJECTS = [
  { time: '2024-01-15T12:00:00Z', level: 'info', scope: 'api', msg: 'up', port: 80, pid: 7 },
  { time: '2024-01-15T12:00:01Z', level: 40, name: 'db.pool', msg: 'slow', sql: 'select 1' },
];
const LINES = OBJECTS.map((item) => JSON.stringify(item));
const TRACE = ['ERROR no', ...[1, 2, 3, 4, 5, 6, 7].map((n) => `\tat a.f${n}(A.java)`)];

describe('what a log shows', () => {
  it.each([
    ['objects', OBJECTS],
    ['lines', LINES],
    ['text', `${LINES.join('\r\n')}\r\n`],
    ['records', parseLog(LINES.join('\n'))],
  ])('is the same from %s', (_, data) => {
    expect(holdLog({ data }, 70, 2).lines()).toEqual([
      ' 12:00:00 INFO  api      up  port=80',
      ' 12:00:01 WARN  db.pool  slow  sql="select 1"',
    ]);
  });

  it.each([
    [{ time: 'D MMM HH:mm', zone: 'Asia/Kathmandu' }, ' 15 Jan 17:45 INFO  api      up  port=80'],
    [{ zone: 'America/St_Johns' }, ' 08:30:00 INFO  api      up  port=80'],
    [{ time: false, scope: false, fields: false }, ' INFO  up'],
    [{ time: false, fields: ['pid', 'none'] }, ' INFO  api      up  pid=7'],
  ])('follows %j', (options, row) => {
    expect(holdLog({ data: OBJECTS, ...options }, 90).lines()[0]).toBe(row);
  });

  it('gives up columns as it narrows', () => {
    expect([44, 24].map((width) => holdLog({ data: OBJECTS }, width).lines()[0])).toEqual([
      ' 12:00:00 INF up  port=80',
      ' INF up  port=80',
    ]);
  });

  it('folds a long trace, but not when it wraps', () => {
    const log = holdLog({ data: TRACE }, 30, 8);
    expect(log.lines().slice(3, 6)).toEqual([
      '         at a.f3(A.java)',
      '         … 3 more lines',
      '         at a.f7(A.java)',
    ]);
    log.press('w');
    expect(log.lines()[4]).toBe('         at a.f4(A.java)');
  });

  it('wraps under the message, or else scrolls sideways', () => {
    const log = holdLog({ data: 'INFO one two three four five six' }, 25, 2);
    log.press('right');
    expect(log.lines()).toEqual([' INFO  … four five six', '']);
    log.press('w');
    expect(log.lines()).toEqual([' INFO  one two three', '       four five six']);
  });

  it('marks a new day', () => {
    const data = ['2024-01-15T23:59:59Z a', '2024-01-16T00:00:01Z b'];
    expect(holdLog({ data }, 28, 3).lines()).toEqual([
      ' 23:59:59 a',
      ' ── Tue 16 Jan 2024 ──────',
      ' 00:00:01 b',
    ]);
  });

  it('opens the selected record, steps to others, and returns', () => {
    const data = [...OBJECTS, { level: 'error', msg: 'no', user: { id: 4, roles: ['a', 'b'] } }];
    const log = holdLog({ data }, 50, 7);
    log.press('enter');
    expect(log.lines()).toEqual([
      ' ERROR',
      '',
      ' no',
      '',
      ' user',
      '   id     4',
      '   roles  a, b',
    ]);
    log.press('left');
    expect(log.lines()[0]).toBe(' WARNING  Mon 2024-01-15 12:00:01.000  db.pool');
    log.press('escape');
    expect(log.lines()[1]).toMatch(/^›12:00:01/);
  });

  it('merges logs by time, whichever arrives first', () => {
    const at = (second: number, text: string) => `2024-01-15T12:00:0${second}Z ${text}`;
    const series = (b: string[]) => [
      { label: 'a', data: [at(1, 'one'), 'and more', at(4, 'four')] },
      { label: 'b', data: b },
    ];
    const log = holdLog({ series: series([at(0, 'zero')]) }, 60, 5);
    log.draw();
    log.update({ series: series([at(0, 'zero'), at(2, 'two')]) });
    expect(log.lines()).toEqual([
      ' 12:00:00 b zero',
      ' 12:00:01 a one',
      '          a and more',
      ' 12:00:02 b two',
      ' 12:00:04 a four',
    ]);
    log.type('/series=b');
    expect(log.caption()).toBe('2 records');
  });
});

describe('in a dashboard', () => {
  const shown = (options) =>
    mount({ theme: 'dark', layout: { type: 'log', border: 'none', ...options } }, 70, 4);

  it('takes a preset, styles, and levels of its own', async () => {
    const data = ['INFO a', '[AUDIT] b', 'AUDIT c', 'ERROR d'];
    const neon = await shown({ data, levels: 'neon' });
    expect(neon.picture().cell(1, 0).fg).toBe(rgb(0, 0xff, 0xf0));
    const levels = { audit: { priority: 35, style: '#010203' }, error: '#040506' };
    const own = await shown({ data, levels, level: 'warn' });
    expect(own.rows().map((row) => row.trim())).toEqual(['AUDIT b', 'AUDIT c', 'ERROR d', '']);
    expect([0, 2].map((y) => own.picture().cell(1, y).fg)).toEqual([rgb(1, 2, 3), rgb(4, 5, 6)]);
  });

  it('keeps markup and colours', async () => {
    const { picture } = await shown({ data: ['INFO {#010203}a{/}', 'INFO \x1b[38;2;4;5;6mb'] });
    expect([0, 1].map((y) => picture().cell(7, y).fg)).toEqual([rgb(1, 2, 3), rgb(4, 5, 6)]);
  });

  it.each([
    [{ level: '${{ "wraning" }}' }, 'unknown level "wraning": did you mean "warning"?'],
    [{ zone: '${{ "Mars" }}' }, 'unknown zone "Mars"'],
  ])('says what is wrong with the bound %j', async (options, message) => {
    expect((await shown({ data: 'a', ...options })).text()).toContain(message);
  });

  it('filters by a bound field, and by none while that is null', async () => {
    const data = ['INFO a trace=7', 'INFO b trace=77', 'INFO c'];
    const layout = { type: 'log', border: 'none', data, filter: { trace: '${{ vars.id }}' } };
    const { text, setVar } = await mount({ vars: { id: null }, layout });
    expect(text().split('\n')).toHaveLength(3);
    setVar('id', 7);
    expect(text()).toBe(' INFO  a trace=7');
  });
});
