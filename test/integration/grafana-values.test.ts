import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { findUnitFormat } from '../../runtime/formats/format-unit.ts';
import { reduce } from '../../runtime/formats/values/reducers.ts';
import { REDUCERS } from '../../schema/reducers.ts';

const folder = join(import.meta.dirname, 'grafana');
const NOW = Date.UTC(2030, 5, 15, 12);

function loadGrafana() {
  const changed = (path) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json'))
    execFileSync('npm', ['ci', '--ignore-scripts', '--legacy-peer-deps'], { cwd: folder });
  const require = createRequire(join(folder, 'package.json'));
  const { window } = new (require('jsdom').JSDOM)('', { url: 'http://localhost' });
  vi.stubGlobal('window', window);
  for (const name of ['document', 'navigator']) vi.stubGlobal(name, window[name]);
  return require('@grafana/data');
}

const grafana = loadGrafana();

beforeAll(() => {
  vi.setSystemTime(NOW);
});

afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const CUSTOM_IDS =
  'suffix:rpm prefix:# si:mF si:B count:jobs currency:Fr bool:up/down time:YYYY-MM'.split(' ');
const sizes = Array.from({ length: 19 }, (_, at) =>
  [1, 1.024, 2.5, 4.4271, 9.9996].map((each) => each * 10 ** (at - 6)),
).flat();

function valuesFor(id) {
  const signed = [0, ...sizes, ...sizes.map((size) => -size)];
  if (/^(?:dateTime|time:)/.test(id)) return signed.map((offset) => NOW + Math.round(offset / 10));
  // Grafana writes a negative length as the time of day that long before midnight.
  return id.startsWith('clock') ? [0, ...sizes] : signed;
}

test('every unit that Grafana offers writes what Grafana writes', () => {
  const offered = grafana
    .getValueFormats()
    .flatMap(({ submenu }) => submenu.map(({ value }) => value));
  expect(offered.length).toBeGreaterThan(250);
  const differences = [...offered, ...CUSTOM_IDS].flatMap((id) =>
    // Decimals do not shorten our stopwatch times.
    (id.startsWith('clock') ? [undefined] : [undefined, 0, 2]).flatMap((decimals) =>
      valuesFor(id)
        .map((value) => ({
          call: `${id}(${value}, ${decimals})`,
          ours: findUnitFormat(id)?.(value, decimals, NOW),
          theirs: grafana.formattedValueToString(grafana.getValueFormat(id)(value, decimals)),
        }))
        // Grafana writes no length for under a millisecond, and fails on a time beyond any date.
        .filter(({ theirs }) => !/^(?: ago)?$|Invalid date/.test(theirs))
        .filter(({ ours, theirs }) => ours !== theirs.replace('\u202f', ' '))
        .slice(0, 1)
        .map(({ call, ours, theirs }) => `${call}: ${ours}, not ${theirs}`),
    ),
  );
  expect(differences).toEqual([]);
});

const THEIR_NAMES = {
  last: 'lastNotNull',
  first: 'firstNotNull',
  'last-or-gap': 'last',
  'first-or-gap': 'first',
  avg: 'mean',
  'diff-percent': 'diffperc',
  changes: 'changeCount',
  distinct: 'distinctCount',
  stddev: 'stdDev',
};

test.each(REDUCERS.filter((name) => name !== 'increase'))('%s agrees with Grafana', (name) => {
  const id = THEIR_NAMES[name] ?? name;
  const number = fc.oneof(
    fc.integer({ min: -3, max: 6 }),
    fc.integer().map((each) => each / 1000),
  );
  // Where there is no figure, as for only gaps or a change from 0, ours is a gap and Grafana's may be 0.
  const series = fc.array(fc.option(number), { maxLength: 120, size: 'max' }).filter((values) => {
    const first = values.find((value) => value !== null);
    return first !== undefined && (name !== 'diff-percent' || first !== 0);
  });
  fc.assert(
    fc.property(series, (values) => {
      const field = { name: 'a', type: 'number', config: {}, values };
      const theirs = grafana.reduceField({ field, reducers: [id] })[id] ?? Number.NaN;
      const ours = reduce(
        Float64Array.from(values, (value) => value ?? Number.NaN),
        name,
      );
      if (Number.isNaN(theirs)) expect(ours).toBeNaN();
      else expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(1e-6 * (1 + Math.abs(theirs)));
    }),
    { seed: 1, numRuns: 300 },
  );
});
