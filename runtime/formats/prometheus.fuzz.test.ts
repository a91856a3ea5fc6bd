import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, cuts, readStream } from '../../test/support/formats.ts';
import { expectPlainData, mutated, testGrowth, unlessRefused } from '../../test/support/fuzz.ts';
import { parseMetrics } from './prometheus.ts';

const name = fc.constantFrom('up', 'a_b1', '_', '__proto__', 'constructor', 'a.b', 'é "x"');
const text = fc.string({ unit: fc.constantFrom(...'an \t\n\\"{},=#漢') });
const metric = fc.record(
  {
    name,
    labels: fc
      .uniqueArray(fc.tuple(name, text), { selector: ([key]) => key, maxLength: 3 })
      .map(Object.fromEntries),
    value: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
  },
  { noNullPrototype: true },
);

/** The ways in which exporters differ. */
const manner = fc.record({
  gap: fc.constantFrom('', '', ' ', '\t'),
  comma: fc.constantFrom('', ','),
  none: fc.constantFrom('NaN', '+Inf', '-Inf'),
  tail: fc.constantFrom('', ' 1705320000123', ' 1.5 # {id="}"} 2', '\r', '\n\n# TYPE up gauge'),
});

const quoted = (words) => `"${words.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
const isBare = (word) => /^[a-z_]\w*$/i.test(word);

function write(
  { name, labels, value },
  { gap, comma, none, tail } = { gap: '', comma: '', none: 'NaN', tail: '' },
) {
  const pairs = Object.entries(labels).map(
    ([key, words]) => `${isBare(key) ? key : quoted(key)}${gap}=${gap}${quoted(words)}`,
  );
  const inside = (isBare(name) ? pairs : [quoted(name), ...pairs]).join(`,${gap}`);
  const braces = inside && `${gap}{${gap}${inside}${comma}${gap}}`;
  return `${isBare(name) ? name : ''}${braces} ${value ?? none}${tail}\n`;
}

const page = fc.array(fc.tuple(metric, manner), { minLength: 1, maxLength: 3 });
const textOf = (all) => all.map((each) => write(...each)).join('');
const damaged = mutated(page.map(textOf), ['Inf', '# EOF', '\\"']);

test('metrics read back however they are written, whole or as a stream that is cut anywhere', async () => {
  await fc.assert(
    fc.asyncProperty(page, cuts, async (all, places) => {
      const value = all.map(([each]) => each);
      expect(JSON.stringify(parseMetrics(textOf(all)))).toBe(JSON.stringify(value));
      const news = await readStream(
        { parse: 'prometheus' },
        cutAt(Buffer.from(textOf(all)), places),
      );
      expect(JSON.stringify(news)).toBe(JSON.stringify({ value }));
    }),
  );
});

test('what is read of a damaged page is plain data, which can be written and read again', async () => {
  await fc.assert(
    fc.asyncProperty(damaged, async (given) => {
      const metrics = (await unlessRefused(() => parseMetrics(given))) ?? [];
      expectPlainData(metrics);
      const again = metrics.map((each) => write(each));
      expect(JSON.stringify(parseMetrics(again.join('')))).toBe(JSON.stringify(metrics));
    }),
  );
});

testGrowth('a page of metrics', damaged, parseMetrics);
