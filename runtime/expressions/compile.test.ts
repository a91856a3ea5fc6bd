import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DataError } from '../formats/data-error.ts';
import { EMPTY_SCOPE } from './binding.ts';
import { compileExpression } from './compile.ts';
import { FORMATTERS } from './formatters.ts';

const NOW = 1_900_000_000;
const DATA = {
  n: 5,
  now: NOW,
  text: 'Hello',
  numeric: '12',
  list: [3, 1, 2],
  rows: [{ a: { b: '1K' }, name: 'x' }, { a: { b: 2 }, name: 'y' }, { name: 'z' }],
  map: { one: 1, 'two words': 2 },
};

function run(source: string, data = DATA) {
  const diagnostics = [];
  const resolveName = ([key]) => ({
    binding: { reads: [{ key }], evaluate: () => data[key] ?? null },
    length: 1,
  });
  const report = ({ message }) => diagnostics.push(message);
  const binding = compileExpression(source, {
    resolveName,
    report,
    formatter: (name) => FORMATTERS.get(name),
  });
  return {
    value: binding.evaluate({ ...EMPTY_SCOPE, read: (key) => data[key] }),
    diagnostics,
    binding,
  };
}

describe('an expression', () => {
  it.each([
    ['1 + 2 * 3', 7],
    ['(1 + 2) * 3', 9],
    ['2 ** 3 % 5', 3],
    ['-n', -5],
    ['numeric + 1', 13],
    ['numeric + numeric', 24],
    ['text + numeric', null],
    ['n / 0', null],
    ['1e999', null],
    ['missing + 1', null],
    ["numeric > '9'", true],
    ["text < 'Z'", true],
    ['missing < 1', false],
    ['numeric == 12', true],
    ['numeric === 12', false],
    ["'007' == '7'", false],
    ['missing == null', true],
    ['missing == 0', false],
    ['text == 0', false],
    ['list == [3, 1, 2]', true],
    ['list[-1]', 2],
    ['list[n - 5]', 3],
    ['list[9]', null],
    ['list.length', 3],
    ["map['two words']", 2],
    ['rows[0].a.b', '1K'],
    ['missing.deep.path', null],
    ['missing?.deep', null],
    ['map.constructor', null],
    ["map['__proto__']", null],
    ['list.map', null],
    ['missing ?? n', 5],
    ['0 ?? n', 0],
    ['0 || n', 5],
    ['!missing && n', 5],
    ["n > 3 ? 'big' : 'small'", 'big'],
    ["(list | length) ? 'some' : 'none'", 'some'],
    ["([] | length) ? 'some' : 'none' | upper", 'NONE'],
    ['n * 100 / 3 | round(1)', 166.7],
    ['n > 3 ? 2048 : 1 | bytes', '2 KiB'],
    ['n > 9 ? 1 : n > 3 ? 2048 : 1 | bytes | lower', '2 kib'],
    ['n > 3 ? 2048 : (1 | bytes)', 2048],
    ['(list | length) > 2', true],
    ['(rows | first).name', 'x'],
    ['2.5 | fixed(2)', '2.50'],
    ['1234567.891 | number', '1,234,567.89'],
    ['42.26 | percent', '42.3%'],
    ['1500 | si', '1.5k'],
    ['90061 | duration', '1d 1h'],
    ["'250ms' | duration", '250ms'],
    ['now - 301 | ago', '5m ago'],
    ['now + 7200 | ago', 'in 2h'],
    ["'2030-05-06 07:08:09' | date('D MMM [at] HH:mm')", '6 May at 07:08'],
    ["'é検👩‍🔬' | length", 3],
    ['list | sum', 6],
    ["rows | sum('a.b')", 1026],
    ['list | avg', 2],
    ['[] | avg', null],
    ['[] | max', null],
    ['list | min', 1],
    ['list | percentile(75)', 2.5],
    ['list | last(2)', [1, 2]],
    ['list | last(0)', []],
    ["rows | pluck('name') | join('/')", 'x/y/z'],
    ["text | contains('ell')", true],
    ["text | contains('ELL')", false],
    ["['ab', 2] | contains('a')", false],
    ["['ab', 2] | contains('2')", true],
    ['map | keys', ['one', 'two words']],
    ['text | upper', 'HELLO'],
    ["' a ' | trim", 'a'],
    ["'a/../b.log' | absolute", `${process.cwd()}/b.log`],
    ["'/var/b.log' | absolute", '/var/b.log'],
    ["'~/b.log' | absolute", `${process.env.HOME}/b.log`],
    ['text | truncate(4)', 'Hel…'],
    ["n | pad(3, 'left')", '  5'],
    ["'検' | pad(3)", '検 '],
    ['map | json', '{"one":1,"two words":2}'],
    ['missing | bytes', null],
    ['text | bytes', null],
  ])('%s', (source, expected) => {
    expect(run(source)).toMatchObject({ value: expected, diagnostics: [] });
  });

  it.each([
    ['n | pad', 'write pad(width, side?)'],
    ['n | length > 0', 'use parentheses'],
    ['Math.max(1)', 'no functions'],
    ['n = 1', 'write =='],
    ['n n', 'an operator is missing'],
    ['n +', 'expected expression after +'],
    [' ', 'empty'],
    ["text + ' up'", 'never joins text'],
    [`${'('.repeat(1900)}1${')'.repeat(1900)} ${'+ 1'.repeat(100)}`, 'at most 4000'],
  ])('explains %.30s', (source, words) => {
    expect(run(source).diagnostics).toEqual([expect.stringContaining(words)]);
  });

  it('knows which reads have a fallback', () => {
    expect(run('a ?? b').binding.reads).toEqual([{ key: 'a', hasFallback: true }, { key: 'b' }]);
  });

  it('never throws on compiling any text', () => {
    const piece = fc.constantFrom(
      ...'n list | ( ) [ ] ? : ?? . , " \' 1 - ! round {'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        expect(run(pieces.join('')).value).not.toBeUndefined();
      }),
      { numRuns: 2000 },
    );
  });

  it('gives a JSON value, or a DataError, for any formatter on any value', () => {
    const names = fc.constantFrom(...FORMATTERS.keys());
    fc.assert(
      fc.property(names, fc.jsonValue(), fc.jsonValue(), (name, a, b) => {
        const args = ['', '(b)', '(b, b)'][FORMATTERS.get(name).args.length];
        try {
          const { value } = run(`a | ${name}${args}`, { a, b, now: NOW });
          expect(typeof value !== 'number' || Number.isFinite(value)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(DataError);
        }
      }),
      { numRuns: 2000 },
    );
  });
});
