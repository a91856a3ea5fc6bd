import { expect, it } from 'vitest';
import { holdLog, numbered } from '../../../test/support/log.ts';
import { INVERSE } from '../../screen/style.ts';
import { log as widget } from '../log.ts';

const data = [
  'level=debug scope=db.pool msg="A took a connection" ms=3',
  'level=info scope=dbus msg="B Order placed" user=4 path=/api/orders',
  '{"level":"warn","scope":"db","msg":"C slow order","ms":900,"user":{"id":41}}',
  'ERROR [api] D failed user=41 --force',
  'E plain',
];

/** The letters of the records that are shown. */
const letters = (log) =>
  log
    .lines()
    .flatMap((row) => /\b[A-F](?= )/.exec(row) ?? [])
    .join('');

it.each([
  ['order', 'BC'],
  ['order slow', 'C'],
  ['"order placed"', 'B'],
  ['-order !plain', 'AD'],
  ['--force', 'D'],
  ['error', 'D'],
  ['user=4', 'B'],
  ['user=4*', 'BD'],
  ['user.id=41', 'C'],
  ['path=/api/*ers', 'B'],
  ['scope!=db -level=debug', 'BDE'],
  ['level=warn', 'C'],
  ['level>=warn', 'CD'],
  ['ms>100', 'C'],
  ['/^(a|d) /', 'AD'],
  ['-/ms=\\d+/', 'BDE'],
  ['/api/orders', 'B'],
  ['user= -', 'ABCDE'],
])('the filter %s shows %s', (filter, expected) => {
  expect(letters(holdLog({ data, filter }, 90, 6))).toBe(expected);
});

it('filters as it is typed, taking an unfinished value for the start of one', () => {
  const log = holdLog({ data }, 90, 6);
  log.type('/user=4');
  expect(letters(log)).toBe('BD');
  expect(log.lines()[5]).toMatch(/^ \/ user=4 +2 of 5$/);
  log.press('enter');
  expect(letters(log)).toBe('B');
  log.press('escape');
  expect(letters(log)).toBe('ABCDE');
});

it.each([
  ['/(a+)+$/', 'the pattern takes too long'],
  ['/(a/', 'not a valid regular expression'],
])('leaves out the pattern %s, and says why', (filter, problem) => {
  const log = holdLog({ data: `${'a'.repeat(60)}!`, filter }, 70, 2);
  expect(log.lines()).toEqual([expect.stringContaining('aaa!'), expect.stringContaining(problem)]);
});

it('saves its filter for the next run', () => {
  const [first, next] = [holdLog({ data }, 90, 6), holdLog({ data }, 90, 6)];
  first.type('/order');
  widget.restore(JSON.parse(JSON.stringify(widget.save(first.context.state))), next.context.state);
  expect(letters(next)).toBe('BC');
});

it.each([
  ['level>=warnig', 'ABCDE', '✗ unknown level "warnig": did you mean "warning"?'],
  ['level=errer', '', '✗ unknown level "errer": did you mean "error"?'],
  ['level!=debgu', 'ABCDE', '✗ unknown level "debgu": did you mean "debug"?'],
  ['level>loud', 'ABCDE', '✗ unknown level "loud": choose from trace, debug, info'],
])('says what is wrong with the typed filter %s', (filter, shown, problem) => {
  const log = holdLog({ data }, 90, 7);
  log.type(`/${filter}`);
  expect(letters(log)).toBe(shown);
  expect(log.lines()[5]).toContain(problem);
});

it.each([
  ['level>=warni', 'ABCDEF'],
  ['level=deb', 'A'],
  ['level=noticed', 'F'],
  ['level=audit', ''],
])('finds no fault with %s, which is half typed or may be a level of the log', (filter, shown) => {
  const log = holdLog({ data: [...data, '{"level":"noticed","msg":"F own"}'] }, 90, 8);
  log.type(`/${filter}`);
  expect(letters(log)).toBe(shown);
  expect(log.lines().join()).not.toContain('✗');
});

it('has a least level for each scope and those under it', () => {
  const log = holdLog(
    { data, level: 'warning', 'scope-levels': { db: 'debug', api: 'fatal' } },
    90,
    6,
  );
  expect(letters(log)).toBe('AC');
});

it('steps the least level round those that there are', () => {
  const log = holdLog({ data, level: 'info' }, 90, 6);
  const steps = ['l', 'l', 'l', 'l', 'L'].map((key) => {
    log.press(key);
    return [letters(log), log.lines()[5].replace(/ +/g, ' ')];
  });
  expect(steps).toEqual([
    ['CD', ' level warning and above 2 of 5'],
    ['D', ' level error and above 1 of 5'],
    ['ABCDE', ' level any 5 of 5'],
    ['BCDE', ''],
    ['ABCDE', ' level any 5 of 5'],
  ]);
});

it('finds the newest match first, highlights it, and steps round the others', () => {
  const log = holdLog({ data: numbered(1, 40) }, 30, 4);
  log.type('f7');
  expect(log.lines()).toEqual([
    ' line 36',
    '›line 37',
    ' line 38',
    ' find 7          4 of 4 found',
  ]);
  expect(log.draw().cell(7, 1).attributes & INVERSE).toBe(INVERSE);
  log.press('enter');
  const visited = ['N', 'n', 'n'].map((key) => {
    log.press(key);
    return log.selected().message;
  });
  expect(visited).toEqual(['line 27', 'line 37', 'line 7']);
});

it('shows a match among its neighbours once the filter is cleared', () => {
  const log = holdLog({ data: numbered(1, 40) }, 30, 3);
  log.type('/17');
  log.press('up', 'escape');
  expect(log.lines()).toEqual([' line 16', '›line 17', ' line 18']);
});

it('keeps rare matches that the data has dropped, while the filter stands', () => {
  const log = holdLog({ data: numbered(1, 5) }, 30, 4);
  log.type('/2');
  for (const from of [4, 8, 11, 14]) {
    log.update({ data: numbered(from, from + 4) });
    log.draw();
  }
  expect(log.lines().slice(0, 3)).toEqual([' line 2', ' line 12', '']);
  log.press('escape');
  expect(log.caption()).toBe('5 records');
});

it('takes a name that is too long for a field as a word', () => {
  expect(letters(holdLog({ data, filter: `-${'x'.repeat(40_000)}=1` }, 80, 6))).toBe('ABCDE');
});

it.each([
  ['took>1s', 'B'],
  ['took<=950ms', 'A'],
  ['took>100', 'A'],
  ['took>1MB', ''],
  ['size>1M', 'B'],
  ['size>x', ''],
  ['version>=3.9.1', 'B'],
])('compares %s by unit and type', (filter, expected) => {
  const lines = [
    'level=info msg="A x" took=900ms size=900K version=3.9.0',
    'level=info msg="B x" took=1.2s size=2G version=3.10.0',
    'level=info msg="C x" took=unknown size=none',
  ];
  expect(letters(holdLog({ data: lines, filter }, 90, 6))).toBe(expected);
});
