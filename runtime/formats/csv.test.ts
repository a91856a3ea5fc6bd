import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../test/support/formats.ts';
import { parseAs } from './parse.ts';

const read = (text: string, options = {}) => readTable('csv', text, options);

describe.each([
  ['numbers', ['id', 'city', 'sum'], ['007', 'Köln', '12'], ['12345678901234567890', 'Rome', '3']],
  ['words', ['name', 'city'], ['Ann', 'Paris'], ['Bob', 'Rome']],
])('a table of %s', (_, ...table) => {
  describe.each([',', ';', '\t', '|'])('parted by %j', (mark) => {
    const lines = table.map((row) => row.join(mark));
    const [header, ...rows] = lines;
    const empty = mark.repeat(table[0].length - 1);
    test.each([
      ['nothing', lines],
      ['CRLF', lines.map((line) => `${line}\r`)],
      ['CR', [lines.join('\r')]],
      ['a sep= line', [`sep=${mark}`, ...lines]],
      ['quotes', table.map((row) => row.map((cell) => `"${cell}"`).join(mark))],
      ['spaces', table.map((row) => row.join(`${mark} `))],
      ['empty rows', ['', empty, header, ' ', rows[0], empty, rows[1], '', '']],
      ['empty columns', lines.map((line) => mark + line + mark + mark)],
      ['a separator after each row', [header, ...rows.map((row) => row + mark)]],
      ['a title', ['Orders', ...lines]],
      ['a padded title', [`Orders${empty}`, empty, ...lines]],
      ['a title with a comma', ['Orders, by city', '', ...lines]],
      ['comments', ['# made by export, v2', '#', header, rows[0], '# more', rows[1]]],
      ['fences', ['```csv', ...lines, '```']],
      ['a second file', ['Day 1', header, rows[0], '\ufeffDay 2', header, rows[1]]],
    ])('reads the same with %s', async (_, written) => {
      expect(await read(written.join('\n'))).toEqual(table.map((row) => row.join('|')));
    });
  });
});

test.each([
  ['decimal commas', 'a;b\n1,5;2,5', ['a|b', '1,5|2,5']],
  ['a comma in a heading too', 'a;b, EUR\nx;2,5', ['a|b, EUR', 'x|2,5']],
  ['them under a title with a comma', 'Sums, May\na;b\n1,5;2', ['a|b', '1,5|2']],
  ['one column of them', 'a\n1,5\n2,25', ['a', '1,5', '2,25']],
  ['one column with a stray comma', 'a\nx\ny, z\nw\nv', ['a', 'x', 'y, z', 'w', 'v']],
  ['one column under a title', 'Sums\n\na\n1\n2', ['a', '1', '2']],
  ['lists in cells', 'tags,id\na|b|c,1\nd|e|f,2', ['tags|id', 'a|b|c|1', 'd|e|f|2']],
  ['other separators in quotes', '"a;x","b;y"\n"1;2","3;4"', ['a;x|b;y', '1;2|3;4']],
  ['quotes and breaks in quotes', 'a,b\r\n" x ""y""\r\nz",5" disk', ['a|b', ' x "y"\r\nz|5" disk']],
  ['quotes with backslashes', 'a,b\n"x \\"y\\"",1', ['a|b', 'x "y"|1']],
  ['plain quotes among tabs', 'a\tb\n"x" y\t1', ['a|b', '"x" y|1']],
  ["Excel's guard for zeros", 'a,b\n="007",1', ['a|b', '007|1']],
  ['short rows', 'a,b,c\n1\n2,3', ['a|b|c', '1||', '2|3|']],
  ['notes above the header', 'Account,12\nFrom,May\nday,sum,by\n1,2,x', ['day|sum|by', '1|2|x']],
  ['groups above the header', 'Who,,,Sum\na,b,c,d\nx,y,1,2', ['a|b|c|d', 'x|y|1|2']],
  ['two groups over three columns', 'Details,,Values\na,b,c\nx,y,1', ['a|b|c', 'x|y|1']],
  ['a blank heading over a gap', 'a,,c\nx,y,n/a\nz,w,1', ['a|column_2|c', 'x|y|n/a', 'z|w|1']],
  ['a header in a comment', '# run 4\n# t,v\n1,2', ['t|v', '1|2']],
  ['hashes that are data', '#,color\n#1,#ff0000', ['#|color', '#1|#ff0000']],
  ['blank and repeated headings', ',a,a,\nx,1,2,y', ['name|a|a_2|column_4', 'x|1|2|y']],
  [
    'a blank heading over words',
    ',city\nAnn,Paris\nBob,Rome',
    ['name|city', 'Ann|Paris', 'Bob|Rome'],
  ],
  ['a first row with no number', 'a,b\n\nx,n/a\ny,1', ['a|b', 'x|n/a', 'y|1']],
  ['years as headings', 'Sums,,\nteam,2025,2024\nred,3,4', ['team|2025|2024', 'red|3|4']],
  ['only a header', 'a,b\n', ['a|b']],
  ['nothing', '\n', ['']],
])('reads %s', async (_, text, expected) => {
  expect(await read(text)).toEqual(expected);
});

test.each([
  [
    'a,b;c\n1,2;3',
    'line 1 could be split at "," or at ";": set separator',
    { separator: ';' },
    ['a,b|c', '1,2|3'],
  ],
  [
    'a,b\nx,y,z',
    /line 2 has 3 cells, but the header, on line 1, has 2.*set skip/,
    { skip: 1 },
    ['x|y|z'],
  ],
  [
    'who\nLee, Ann\nRay, Bob',
    /line 1 could be a title.*0 for a heading/,
    { skip: 0 },
    ['who', 'Lee, Ann', 'Ray, Bob'],
  ],
  ['Staff, May\na,b\nx,y', /line 1 could be a title.*set skip to 1/, { skip: 1 }, ['a|b', 'x|y']],
  [
    '0.5,1\n0.7,2',
    /line 1 looks like a row.*set header/,
    { header: ['t', 'v'] },
    ['t|v', '0.5|1', '0.7|2'],
  ],
  ['0.5,0.9\n0.7,2', 'or to true', { header: true }, ['0.5|0.9', '0.7|2']],
])('%j is ambiguous until an option settles it', async (text, message, options, expected) => {
  await expect(read(text)).rejects.toThrow(message);
  expect(await read(text, options)).toEqual(expected);
});

test.each([
  ['a,b\n"x\ny",1\n"z,2\nw,3', {}, 'line 4 opens a quote that is never closed'],
  ['a,b\n"x,1\n"y",2', {}, 'line 2 has text after a closing quote'],
  ['1,2,3', { header: ['a', 'b'] }, 'line 1 has 3 cells, but header names only 2'],
  [`${'a,'.repeat(5000)}${'\nb'.repeat(5000)}`, {}, 'the rows have far fewer'],
])('refuses a broken file (%#)', async (text, options, message) => {
  await expect(read(text, options)).rejects.toThrow(message);
});

test.each([
  [
    { separator: ':', header: false },
    'root:x\nbin:x:2',
    ['column_1|column_2|column_3', 'root|x|', 'bin|x|2'],
  ],
  [{ separator: 'tab' }, 'a,b\tc\n1\t2', ['a,b|c', '1|2']],
  [{ separator: ']' }, 'a]b\n"x]y"]2', ['a|b', 'x]y|2']],
  [{ skip: 1, header: ['x', 'y'] }, 'a,b\n1,2', ['x|y', '1|2']],
])('with %j', async (options, text, expected) => {
  expect(await read(text, options)).toEqual(expected);
});

test('any cells that are written as CSV read back', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;|\t"\n#é\\'), maxLength: 6 });
  const rows = fc.array(fc.tuple(fc.nat().map(String), cell, cell), { maxLength: 6 });
  const write = (text: string) => (/^\w*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t', '|'), async (table, mark) => {
      const lines = [['id', 'x', 'y'], ...table].map((row) => row.map(write).join(mark));
      const value = await parseAs('csv', lines.join('\r\n'), { parse: 'csv' });
      expect(value).toEqual(table.map(([id, x, y]) => ({ id, x, y })));
    }),
  );
});

test.each([
  ['in another order', 'loss,step\n0.4,2', { step: '2', loss: '0.4' }],
  ['with a new column', 'lr,step,loss\n9,2,0.4', { step: '2', loss: '0.4', lr: '9' }],
  ['that changes back', 'loss,step\nstep,loss\n2,0.4', { step: '2', loss: '0.4' }],
])('follows a later header %s', async (_, later, last) => {
  const rows = await parseAs('csv', `step,loss\n1,0.5\n${later}\n`, {});
  expect(rows).toMatchObject([{ step: '1', loss: '0.5' }, last]);
});
