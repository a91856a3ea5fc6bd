import fc from 'fast-check';
import { expect, it } from 'vitest';
import { constant, EMPTY_SCOPE } from './binding.ts';
import { promqlText } from './promql.ts';

/** `§` marks where the value is bound. */
function bound(query: string, value) {
  const literals = query.split('§');
  const bindings = literals.slice(1).map(() => constant(value));
  return promqlText({ literals, bindings }).evaluate(EMPTY_SCOPE);
}

it.each([
  ['up{a="§"}', 'x"} or y{\\\n', String.raw`up{a="x\"} or y{\\\n"}`],
  ["up{a='§'}", `'"`, String.raw`up{a='\'"'}`],
  [String.raw`up{a="\"'\\", b="§"}`, '"', String.raw`up{a="\"'\\", b="\""}`],
  ['up{a=`\\§`}', '"\\', 'up{a=`\\"\\`}'],
  ['# it\'s §\nup{a="§"}', '\n"', '# it\'s \nup{a="\\n\\""}'],
  ['up{a=~"§"}', 'a.*|b', 'up{a=~"a.*|b"}'],
  ['up{a=~"§:80"}', ['a.b', 1, '"'], String.raw`up{a=~"(a\\.b|1|\"):80"}`],
  ["up{a !~ '§'}", ["'|"], String.raw`up{a !~ '(\'\\|)'}`],
  ['{a="b"} |~ "x" or `§`', ['a.`'], '{a="b"} |~ "x" or `(a\\.\\x60)`'],
  ['up{a=~`§`}', [], 'up{a=~`[^\\s\\S]`}'],
  ['rate(x[§])', '1h30m', 'rate(x[1h30m])'],
  ['x > §', -1.5, 'x > -1.5'],
  ['§\n', 'sum(up{a="b"})', 'sum(up{a="b"})\n'],
])('binds into %j', (query, value, expected) => {
  expect(bound(query, value)).toBe(expected);
});

it.each([
  ['sum(§)', 'x) or (y', 'only between " or \' quotes'],
  ['up{a=~"b", c="§"}', ['a'], 'after =~'],
  ['up{a=~§}', ['a'], 'after =~'],
  ['§', ['a'], 'after =~'],
  ['up{a=~"§"}', [{ a: 1 }], 'texts or numbers'],
  ['up{a=`§`}', '`', 'only between " or \' quotes'],
  ['up{a="\\§"}', '"', 'lone backslash'],
])('refuses what would change %j', (query, value, message) => {
  expect(() => bound(query, value)).toThrow(message);
});

it('keeps any text as one string', () => {
  const text = fc.string({ unit: fc.constantFrom(...'"\'`\\\n\r#{}né') });
  fc.assert(fc.property(text, (value) => JSON.parse(bound('"§"', value)) === value));
});
