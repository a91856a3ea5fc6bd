import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, cuts, readStream } from '../../test/support/formats.ts';
import {
  expectPlainData,
  expectSafeCells,
  mutated,
  testGrowth,
  unlessRefused,
} from '../../test/support/fuzz.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { stripEscapes } from '../screen/ansi.ts';
import { table } from '../widgets/table.ts';
import { parseAs } from './parse.ts';
import { columnNames } from './table.ts';

const ALIGNED = [
  'Filesystem  Size Use% Mounted on\n/dev/sda1   468G  46% /\ntmpfs        16G   0% /run/a b\n',
  '  PID TTY          TIME CMD\n    1 ?        00:00:02 init  splash\n31337 pts/0    00:00:00 ps -e\n',
  'ID    IMAGE   STATUS         PORTS   NAMES\n1a2b  nginx   Up 2 hours             web\n3c4d  漢字    Exited (0)     80/tcp  db\n',
  '        total   used\nMem:    15923   4210\nSwap:    2047      0\n',
  'up 3 min, 2 users\n\nr  b   free\n1  0   1234\nr  b   free\n0  0  99999\n',
  '+----+------+\n| id | name |\n+----+------+\n|  1 | a b  |\n+----+------+\n1 row in set\n',
  ' id | name\n----+------\n  1 | a\n  2 |\n(2 rows)\n',
  '┌───┬───┐\n│ a │ b │\n├───┼───┤\n│ 1 │ 2 │\n└───┴───┘\n',
  'Name  Size\n----  ----\na     1\n',
  'a\tb\n1\t\x1b[1m2\x1b[m\n',
];
const SEPARATED = [
  'id,name,note\n1,"a, b","say ""hi"""\n2,c,"two\nlines"\n',
  'Report\n\nday;amount\n31.01.2024;1.234,50\n01.02.2024;-3,00\n',
  'sep=|\r\na|b\r\n1|2\r\n',
  '# note\na\tb\t\n1\t2\t\n',
];
const PAIRS = [
  "export A=\"x\ny\" # z\nB='it'\\''s'\n",
  '[main]\nkey = a b\nnr_free 12\nMemTotal:  1 kB\n',
];

const tablesOf = (parse, samples, options) =>
  fc.tuple(
    fc.constantFrom(...options).map((each) => ({ parse, ...each })),
    mutated(fc.constantFrom(...samples)),
  );
const HEADERS = [{}, {}, { header: false }, { skip: 1 }, { header: ['a', '__proto__'] }];
const damaged = fc.oneof(
  tablesOf('columns', ALIGNED, HEADERS),
  tablesOf('csv', SEPARATED, HEADERS),
);

const read = (options, text) => parseAs(options.parse, text, options);

test('a damaged table gives whole rows of its own words, which draw safely', async () => {
  await fc.assert(
    fc.asyncProperty(damaged, async ([options, text]) => {
      const data = (await unlessRefused(() => read(options, text))) ?? [];
      expectPlainData(data);
      for (const row of data) {
        expect(Object.keys(row).sort()).toEqual(columnNames(data).toSorted());
        const own = text + stripEscapes(text);
        for (const word of Object.values(row).join(' ').match(/\w+/g) ?? [])
          expect(own).toContain(word);
      }
      const held = mountWidget('table', table, { data }, 40, 5);
      held.press('s', '/', 'a');
      expectSafeCells(held.draw());
    }),
  );
});

test('a damaged table gives one result however a stream of it is cut', async () => {
  await fc.assert(
    fc.asyncProperty(damaged, cuts, async ([options, text], places) => {
      const bytes = Buffer.from(text);
      const whole = JSON.stringify(await readStream(options, [bytes]));
      expect(JSON.stringify(await readStream(options, cutAt(bytes, places)))).toBe(whole);
    }),
  );
});

test('damaged pairs give plain data', async () => {
  await fc.assert(
    fc.asyncProperty(mutated(fc.constantFrom(...PAIRS)), async (text) => {
      expectPlainData((await unlessRefused(() => read({ parse: 'pairs' }, text))) ?? null);
    }),
  );
});

for (const [options, samples] of [
  [{ parse: 'columns' }, ALIGNED],
  [{ parse: 'columns', header: false }, ALIGNED],
  [{ parse: 'csv' }, SEPARATED],
  [{ parse: 'pairs' }, PAIRS],
])
  testGrowth(JSON.stringify(options), mutated(fc.constantFrom(...samples)), (text) =>
    read(options, text),
  );
