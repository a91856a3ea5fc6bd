import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FEWER_RUNS } from '../../../test/support/fuzz.ts';
import { holdLog, numbered } from '../../../test/support/log.ts';
import { parseLog } from '../../formats/log/reader.ts';

const known = new Map();
const sameObject = (msg: string) => known.get(msg) ?? known.set(msg, { msg }).get(msg);

describe.each([
  ['text', (lines) => lines.join('\n')],
  ['lines', (lines) => lines],
  ['the same objects', (lines) => lines.map(sameObject)],
  ['equal objects', (lines) => lines.map((msg) => ({ msg }))],
])('over %s', (_, shape) => {
  const start = () => {
    const log = holdLog({ data: shape(numbered(1, 10)) }, 32, 3);
    const give = (from: number, to: number) => {
      log.update({ data: shape(numbered(from, to)) });
      return log.lines();
    };
    return { ...log, give };
  };

  it('follows the end', () => {
    const log = start();
    expect(log.lines()).toEqual([' line 8', ' line 9', ' line 10']);
    expect(log.give(3, 12)).toEqual([' line 10', ' line 11', ' line 12']);
    expect([log.caption(), log.selected().message]).toEqual(['10 records', 'line 12']);
  });

  it('keeps its place and counts what is new, until End', () => {
    const log = start();
    log.press('up', 'up');
    const selected = log.selected();
    expect(log.give(6, 15)).toEqual([' line 8', '›line 9', ' line 10               ↓ 5 new']);
    expect(log.give(11, 20)).toEqual([' line 8', '›line 9', ' line 10              ↓ 10 new']);
    expect(log.selected()).toBe(selected);
    log.press('end');
    expect([log.lines()[2], log.caption()]).toEqual([' line 20', '10 records']);
  });

  it('keeps its place in a flood, and shows where records were lost', () => {
    const log = start();
    log.press('up');
    log.give(101, 110);
    expect(log.give(201, 210)[2]).toBe('›line 10             ↓ 10+ new');
    log.press('down');
    expect(log.lines()).toEqual([
      ' line 10',
      ' ── some records were dropped',
      '›line 201             ↓ 9+ new',
    ]);
  });

  it('starts afresh on another log', () => {
    const log = start();
    log.press('home');
    expect(log.give(50, 51)).toEqual([' line 50', ' line 51', '']);
  });
});

it.each([
  [100, 'a'],
  [60_000, 'b'],
])('takes older records %i ms after the last change for a flood, or another log', (gap, kept) => {
  const at = (time: number, msg: string) => [{ time: 1e9 + time, msg }];
  const log = holdLog({ data: at(1, 'first') });
  log.draw();
  log.update({ data: at(9, 'a') });
  log.press('up');
  log.context.now += gap;
  log.update({ data: at(5, 'b') });
  expect(log.selected().message).toBe(kept);
});

it('reads only what is visible of a large log, and of what is added to it', () => {
  const read = new Set();
  const item = (n: number) => ({
    get msg() {
      read.add(n);
      return `line ${n}`;
    },
  });
  const data = Array.from({ length: 10_000 }, (_, n) => item(n));
  const log = holdLog({ data });
  log.draw();
  log.update({ data: [...data.slice(2), item(10_000), item(10_001)] });
  expect(log.lines()[3]).toBe(' line 10001');
  expect(read.size).toBeLessThan(10);
});

it('pages, and takes the wheel, clicks and the scrollbar', () => {
  const log = holdLog({ data: numbered(1, 100) }, 30, 5);
  log.press('page-up');
  expect(log.lines()).toEqual([' line 91', ' line 92', ' line 93', ' line 94', '›line 95']);
  log.send({ type: 'wheel', direction: 'up', x: 0, y: 0 });
  log.click(3, 1);
  expect([log.lines()[1], log.caption()]).toEqual(['›line 89', '89/100']);
  log.click(29, 0);
  expect(log.lines()[0]).toBe(' line 1');
  log.click(29, 4);
  expect(log.caption()).toBe('100 records');
});

it('reads through a record that is taller than the view', () => {
  const log = holdLog({ data: ['INFO a', '  b', '  c', 'INFO d'] }, 30, 2);
  log.press('home', 'down');
  expect(log.lines()).toEqual(['│        b', '│        c']);
  log.press('down');
  expect(log.lines()[1]).toBe('›INFO  d');
});

it('shows the same however a log grew, even from the middle of a line', () => {
  const line = fc.constantFrom(
    'INFO a',
    'INFO a',
    'WARN b',
    'plain',
    '',
    '\tat a.B(c)',
    'Error: e',
  );
  const cuts = fc.array(fc.nat(80)).map((ends) => ends.sort((a, b) => a - b));
  const words = (log) => log.lines().map((row) => row.trim().replace(/ +/g, ' '));
  fc.assert(
    fc.property(fc.array(line), cuts, fc.boolean(), (lines, ends, isText) => {
      const text = lines.join('\n');
      const log = holdLog({ wrap: true }, 30, 12);
      for (const end of [...ends, text.length]) {
        log.update({ data: isText ? text.slice(0, end) : text.slice(0, end).split('\n') });
        log.caption();
      }
      expect(words(log)).toEqual(words(holdLog({ wrap: true, data: parseLog(text) }, 30, 12)));
    }),
  );
});

it('has its selection in view and its lists in order, whatever keys and data come', () => {
  const key = fc.constantFrom(
    ...'up up down page-up page-down home end w l / 1 enter escape'.split(' '),
    FEWER_RUNS,
  );
  const step = fc.oneof(key, key, fc.tuple(fc.nat(1), fc.nat(12)));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const ends = [8, 8];
      const record = (n: number) => ({
        time: 1e9 + n * 2 + (n % 3),
        level: 10 * (2 + (n % 4)),
        msg: `#${n}.`,
      });
      const series = () =>
        ends.map((end) => ({ data: Array.from({ length: 8 }, (_, n) => record(end - 8 + n)) }));
      const log = holdLog({ series: series() }, 60, 6);
      for (const each of steps) {
        if (typeof each === 'string') log.press(each);
        else {
          ends[each[0]] += each[1];
          log.update({ series: series() });
        }
        const screen = log.lines().join('\n');
        expect(screen).toContain(log.selected()?.message ?? 'No matches');
        const { all, shown } = log.context.state.buffer.get([2], () => undefined);
        expect(all.map(({ time }) => time)).toEqual(
          all.map(({ time }) => time).sort((a, b) => a - b),
        );
        expect(shown.map(({ serial }) => serial)).toEqual(
          all.filter(({ isShown }) => isShown).map(({ serial }) => serial),
        );
        expect(all.filter(({ isGone }) => !isGone)).toHaveLength(16);
      }
    }),
  );
});
