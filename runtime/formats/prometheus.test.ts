import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMetrics } from './prometheus.ts';

test.each([
  ['up 1', 'up', {}, 1],
  ['\ta:b_c { x = "1" , y="",}\t-1.5E+3 -17 \r', 'a:b_c', { x: '1', y: '' }, -1500],
  ['a{}.5', 'a', {}, 0.5],
  [String.raw`a{p="C:\\new\n\"x\" } # ,\d"} 2`, 'a', { p: 'C:\\new\n"x" } # ,\\d' }, 2],
  ['a_bucket{le="+Inf"} 7 1709280900.5 # {trace="x y"} 0.2 17', 'a_bucket', { le: '+Inf' }, 7],
  ['a_total 7 # {} 1', 'a_total', {}, 7],
  ['{"température.°C", "salle à"="1"} 20', 'température.°C', { 'salle à': '1' }, 20],
  ['{x="1","a.b"} 3', 'a.b', { x: '1' }, 3],
  ['a NaN', 'a', {}, null],
  ['a +Inf', 'a', {}, null],
  ['a -infinity 5', 'a', {}, null],
])('reads %j', (line, name, labels, value) => {
  expect(parseMetrics(`# HELP a Text.\n  # TYPE a gauge\n\n${line}\n# EOF\n`)).toEqual([
    { name, labels, value },
  ]);
});

test.each([
  ['<html>', 'does not begin with the name of a metric'],
  ['a.b 1', 'does not begin with the name of a metric'],
  ['{x="1"} 1', 'does not begin with the name of a metric'],
  ['a{x="1', 'has labels that do not read as'],
  ['a{x=1} 1', 'has labels that do not read as'],
  ['a{"b"} 1', 'has labels that do not read as'],
  ['a12', 'does not end in a number'],
  ['a 1,5', 'does not end in a number'],
  ['a 1 2 3', 'does not end in a number'],
])('refuses %j', (line, fault) => {
  expect(() => parseMetrics(`up 1\n${line}`)).toThrow(`line 2 ${fault}`);
});

test('any names and labels that are escaped read back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'an\\"\n{},=# é'), minLength: 1 });
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
  fc.assert(
    fc.property(text, fc.dictionary(text, text), value, (name, labels, value) => {
      const pairs = Object.entries(labels).map((pair) =>
        pair.map((part) => JSON.stringify(part)).join('='),
      );
      const line = `{${[JSON.stringify(name), ...pairs].join()}} ${value}`;
      expect(parseMetrics(line)).toEqual([{ name, labels, value }]);
    }),
  );
});
