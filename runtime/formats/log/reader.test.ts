import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LEVEL_NAMES } from '../../../schema/names.ts';
import { resolveRecord } from './lazy-record.ts';
import { LogReader, MAX_RECORD_CHARACTERS, MAX_RECORD_LINES, parseLog } from './reader.ts';

const NOW = Date.parse('2024-01-15T14:00:00Z');
const read = (lines: string[]) => parseLog(lines.join('\n'), NOW);
const messages = (lines: string[]) => read(lines).map(({ message }) => message);

const TRACES = {
  Java: [
    'java.lang.IllegalStateException: closed',
    '\tat com.example.Pool.take(Pool.java:10)',
    'Caused by: java.io.IOException: reset',
    '\tat java.base/sun.nio.ch.Net.poll(Native Method)',
    '\t... 3 more',
  ],
  Python: [
    'Traceback (most recent call last):',
    '  File "a.py", line 1, in <module>',
    '    f()',
    "KeyError: 'a'",
    '',
    'During handling of the above exception, another exception occurred:',
    '',
    'Traceback (most recent call last):',
    '  File "a.py", line 3, in <module>',
    'app.errors.Gone: for good',
  ],
  Node: ['TypeError: no', '    at take (/app/pool.js:1:1) {', "  code: 'E_POOL'", '}'],
  '.NET': [
    'System.IO.IOException: closed',
    ' ---> System.Exception: reset',
    '   at Shop.Pool.Take()',
  ],
  Elixir: ['** (RuntimeError) closed', '    (shop 1.0) lib/pool.ex:2: Pool.take/1'],
  PHP: ['[stacktrace]', '#0 /app/a.php(1): take()', '#1 {main}', '"} '],
  Ruby: ["a.rb:2:in 'Pool#take': closed (IOError)", "\tfrom a.rb:5:in '<main>'"],
  Rails: ['Pool::Closed (for good):', '', "app/models/pool.rb:2:in `take'"],
  Go: [
    'goroutine 1 [running]:',
    'main.(*Pool).take(0x1, {0x2, 0x3})',
    '\t/app/main.go:8 +0x1d',
    'created by main.main in goroutine 1',
    '\t/app/main.go:3',
  ],
};

describe('a stack trace', () => {
  it.each(Object.entries(TRACES))('of %s stays with its record, and ends', (_, trace) => {
    expect(messages(['ERROR failed', ...trace, 'carrying on', 'INFO next'])).toEqual([
      ['failed', ...trace].join('\n'),
      'carrying on',
      'next',
    ]);
  });

  it.each([
    ['error', TRACES.Python],
    ['error', TRACES.Node],
    ['error', ['Exception in thread "main" java.lang.Error', '\tat a.B.c(B.java:1)']],
    ['fatal', ['panic: nil map', '', ...TRACES.Go, 'exit status 2']],
  ])('that nothing announced is a record at the %s level', (level, trace) => {
    expect(read(['INFO serving', ...trace])).toMatchObject([
      { level: 'info', message: 'serving' },
      { level, message: trace.join('\n') },
    ]);
  });

  it("is put together again from Docker's lines", () => {
    const wrapped = ['ERROR failed', ...TRACES.Java].map((log) =>
      JSON.stringify({ log: `${log}\n`, stream: 'stderr' }),
    );
    expect(messages(wrapped)).toEqual([['failed', ...TRACES.Java].join('\n')]);
  });

  it.each([
    ['\tat a.B.c(B.java:1)', MAX_RECORD_LINES * 2],
    [`\tat a.B.c(${'x'.repeat(MAX_RECORD_CHARACTERS / 10)})`, 25],
  ])('without end is split, and nothing is lost (%#)', (frame, count) => {
    const lines = ['failed', ...Array(count).fill(frame)];
    const parts = messages(lines);
    expect(parts).toHaveLength(3);
    expect(parts.join('\n')).toBe(lines.join('\n'));
  });
});

it('joins indented lines only to a line that a logger wrote', () => {
  const lines = ['building', '  CC a.o', 'INFO query', '  SELECT 1', '', '  CC b.o', ' WARN hm'];
  expect(messages(lines)).toEqual(['building', '  CC a.o', 'query\n  SELECT 1', '  CC b.o', 'hm']);
});

const PIECES = [
  ...['2024-01-15T12:00:00.123Z', '2024-01-15 12:00:00,1', '12:00:00', 'Jan 15 12:00:00', '<34>'],
  ...['E0115 12:00:00.1 7 a.go:1]', '::1 - - [15/Jan/2024:12:00:00 +0000] "', '" 200', '1 - - -'],
  ...[
    'INFO',
    'error',
    'WARN:',
    '[debug]',
    'AUDIT',
    'level=',
    'level=info',
    'msg=',
    '7 ---',
    '1#1:',
  ],
  ...['{"msg":"', '{"log":"', '","level":"', '"}', '\x1b[31m', '\x1b[0m', 'Error:', '\tat a.'],
  ...[
    'web-1 | a',
    'db | a',
    '[pod/a/b]',
    'a.log:',
    '2024-01-15T12:00:00.123456789Z stdout F',
    'CET',
  ],
  ...' \t:[]()"=-|.\\',
];
/** Near misses of every layout, with words of its own that begin with `zq`. */
const line = fc
  .array(
    fc.tuple(
      fc.oneof(
        { weight: 2, arbitrary: fc.constantFrom(...PIECES) },
        fc.nat(999).map((n) => `zq${n}x`),
      ),
      fc.constantFrom('', ' ', ' '),
    ),
    { maxLength: 8 },
  )
  .map((pieces) => pieces.flat().join(''));
const lines = fc.array(fc.oneof(line, line, fc.constantFrom(...Object.values(TRACES).flat())), {
  maxLength: 30,
  size: 'max',
});

describe('any lines', () => {
  it('give well-formed records, at the level that was counted', () => {
    const anything = fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.json()));
    fc.assert(
      fc.property(fc.oneof(lines, anything), (given) => {
        for (const { level, record } of new LogReader().read(given, NOW).records) {
          expect(Object.keys(record)).toEqual(['time', 'level', 'scope', 'message', 'fields']);
          expect([null, ...LEVEL_NAMES]).toContain(level);
          expect(record.level).toBe(level);
          expect(record.time).toBe(record.time && new Date(record.time).toISOString());
        }
      }),
    );
  });

  it('lose no word', () => {
    fc.assert(
      fc.property(lines, (given) => {
        const kept = JSON.stringify(read(given));
        // Where JSON names a key twice, the last counts.
        const sound = given.filter((each) => each.split('"level"').length <= 2);
        const words = sound.join('\n').match(/zq\d+x/g) ?? [];
        expect(words.filter((word) => !kept.includes(word))).toEqual([]);
      }),
    );
  });

  it('give one result however they are batched', () => {
    fc.assert(
      fc.property(lines, fc.infiniteStream(fc.nat(4)), (given, sizes) => {
        const reader = new LogReader();
        const held = [];
        for (const left = [...given]; left.length > 0; ) {
          const { records, replacesLast } = reader.read(left.splice(0, sizes.next().value), NOW);
          if (replacesLast) held.pop();
          held.push(...records);
          records.forEach(resolveRecord);
        }
        expect(held.map(({ record }) => record)).toEqual(read(given));
      }),
    );
  });

  it('are read even when a very long run of one thing follows any opening', () => {
    for (const opening of ['', 'INFO 7 --- [', ...PIECES]) {
      const long = [' ', 'a', 'a.', '["\\'].map((unit) => opening + unit.repeat(2 ** 18));
      expect(read(['ERROR a', 'goroutine 1 [running]:', ...long]).length).toBeGreaterThan(0);
    }
  });
});
