import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folder, readSource, serve } from './support/cli.ts';

async function draw(files, source, layout, size = '40x6', top = {}) {
  const dashboard = {
    sources: { it: source },
    layout: { source: 'it', border: 'none', ...layout },
  };
  const here = folder({ 'd.yaml': { ...dashboard, ...top }, ...files });
  const { stdout, stderr } = await here.call('snapshot', 'd.yaml', '--size', size);
  expect(stderr).toBe('');
  return stdout.split('\n').map((row) => row.replace(/[ ›]+/g, ' ').trim());
}

describe('a CSV file', () => {
  const text = 'Städte;;\r\n\r\nStadt;Menge;Preis\r\nKöln;1.200;0,5\r\nZürich;35;2,750\r\n';

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('in %s reads the same whole and followed', async (_, bytes) => {
    const rows = [
      { Stadt: 'Köln', Menge: '1.200', Preis: '0,5' },
      { Stadt: 'Zürich', Menge: '35', Preis: '2,750' },
    ];
    const files = { 'a.csv': bytes };
    expect((await readSource({ file: 'a.csv' }, files)).value).toEqual(rows);
    const tail = { file: 'a.csv', follow: true, parse: 'csv', keep: 1 };
    expect((await readSource(tail, files)).value).toEqual(rows.slice(1));
  });

  it.each([{}, { jq: 'map(.)' }])(
    'with decimal commas sorts and plots rightly, with %j',
    async (more) => {
      const [files, source] = [{ 'a.csv': text }, { file: 'a.csv', ...more }];
      const table = await draw(files, source, { type: 'table', sort: 'Menge' });
      expect(table.slice(1, 3)).toEqual(['Zürich 35 2,750', 'Köln 1.200 0,5']);
      const chart = await draw(files, source, { type: 'chart', y: 'Menge' }, '40x10');
      expect(chart.join('\n')).toMatch(/^1,250 /m);
    },
  );

  it('with decimal commas sums rightly through formatters and derived sources', async () => {
    const sources = {
      it: { file: 'a.csv' },
      some: { data: '${{ it | first(2) }}' },
      picked: { data: { rows: '${{ it }}' }, jq: '.rows' },
    };
    const sums = ['it | first(2)', 'it | last(2)', 'some', 'picked'];
    const data = sums.map((rows) => `\${{ ${rows} | sum('Menge') }}`).join(' ');
    const layout = { type: 'text', source: undefined, data };
    const [line] = await draw({ 'a.csv': text }, {}, layout, '40x1', { sources });
    expect(line).toBe('1235 1235 1235 1235');
  });

  it('with dates as a spreadsheet writes them sorts and plots by time', async () => {
    const [files, source] = [{ 'a.csv': 'day;n\n02.03.2024;1\n28.02.2024;2\n' }, { file: 'a.csv' }];
    const table = await draw(files, source, { type: 'table', sort: 'day' });
    expect(table.slice(1, 3)).toEqual(['28.02.2024 2', '02.03.2024 1']);
    const chart = await draw(files, source, { type: 'chart' }, '60x10');
    expect(chart.join('\n')).toMatch(/Feb 29.*Mar 01/);
  });

  it.each([
    [{}, 'team 2025 2024'],
    [{ sample: '50%' }, 'team 2025 2024'],
    [{ redact: { fields: 'team', patterns: 'r' } }, 'team 2025 2024'],
    [{ jq: 'map(select(.team))' }, 'team 2025 2024'],
    [{ jq: '.[] | {"2024": .["2024"], n: ({"1": 1} | length), "7": 1}' }, '2024 n 7'],
    [{ follow: true, parse: 'csv', jq: 'reverse' }, 'team 2025 2024'],
  ])('keeps the order of its columns, with %j', async (more, header) => {
    const files = { 'a.csv': 'team,2025,2024\nred,3,4\nblue,5,6\n' };
    const source = { file: 'a.csv', ...more };
    expect((await draw(files, source, { type: 'table' }))[0]).toBe(header);
  });

  it('keeps that order when a secret is masked, in a heading too', async () => {
    const files = { 'a.csv': 'hunter22,2025,2024\nhunter22,3,4\n', key: 'hunter22' };
    const top = { secrets: { KEY: { file: 'key' } } };
    const rows = await draw(files, { file: 'a.csv' }, { type: 'table' }, '40x4', top);
    expect(rows.slice(0, 2)).toEqual(['****** 2025 2024', '****** 3 4']);
  });
});

it.each([
  ['text/csv; charset=utf-8', 'a;b\n1;2\n', [{ a: '1', b: '2' }]],
  ['text/plain; version=0.0.4; charset=utf-8', 'up 1\n', [{ name: 'up', labels: {}, value: 1 }]],
])('a reply of type %s needs no parse', async (type, body, expected) => {
  const http = await serve((_, reply) => reply.writeHead(200, { 'content-type': type }).end(body));
  expect((await readSource({ http })).value).toEqual(expected);
});

it.each([
  [
    { parse: 'json', skip: 1 },
    /dashboard.yaml:\d+:\d+: skip has an effect only with parse: csv or columns/,
  ],
  [{ types: { a: 'number' } }, /types has an effect only on a table: set parse to csv or columns/],
  [{ parse: 'csv', separator: '::' }, /one character, or tab/],
])('refuses %j', async (options, message) => {
  const { code, stderr } = await readSource({ command: 'echo a', ...options });
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
});

it.each([
  ['toml', 'name = "R&D"', '.name'],
  ['feed', '<feed><entry><title type="html">R&amp;amp;D</title></entry></feed>', '.[0].title'],
])('loads the libraries of %s, and reads it from gzip', async (parse, text, jq) => {
  const { value } = await readSource({ file: 'a.gz', parse, jq }, { 'a.gz': gzipSync(text) });
  expect(value).toBe('R&D');
});

it.each([
  ['jsonl', '{"a":"1"}\n{"a'],
  ['csv', 'a\n1\n"2'],
])('passes over the half-written last line of followed %s', async (parse, text) => {
  const { value } = await readSource({ file: 'a', follow: true, parse }, { a: text });
  expect(value).toEqual([{ a: '1' }]);
});

it('refuses to follow gzip, though its tail does not show what it is', async () => {
  const files = { 'a.gz': gzipSync('a\nb\nc\n', { level: 0 }) };
  const { stderr } = await readSource({ file: 'a.gz', follow: true, keep: 1 }, files);
  expect(stderr).toContain('gzip cannot be followed');
});
