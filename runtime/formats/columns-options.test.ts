import { describe, expect, test } from 'vitest';
import { readTable } from '../../test/support/formats.ts';

const read = (...lines: string[]) => readTable('columns', lines.join('\n'));

describe('output that keeps coming', () => {
  test('loses its summary each time, though the figures differ', async () => {
    const block = (time, row) => [`top - ${time} up 3 days, 2 users`, '', '  PID  COMMAND', row];
    expect(await read(...block('10:02', '    1  init'), ...block('10:03', '   22  top'))).toEqual([
      'PID|COMMAND',
      '1|init',
      '22|top',
    ]);
  });

  test('may be padded anew under each header', async () => {
    expect(
      await read(
        'NAME  LAST SEEN  AGE',
        'a b   x y        1',
        'NAME         LAST SEEN  AGE',
        'a long name             2',
      ),
    ).toEqual(['NAME|LAST SEEN|AGE', 'a b|x y|1', 'a long name||2']);
  });

  test('keeps a date with the time beside it', async () => {
    expect((await read('  wa  st                 UTC', '   0   7 2024-03-01 08:15:00'))[1]).toBe(
      '0|7|2024-03-01 08:15:00',
    );
  });
});

test.each([
  [{ header: ['size', 'path'] }, '4.0K\t./a b\n12M\t.', ['size|path', '4.0K|./a b', '12M|.']],
  [{ header: ['pid', 'args'] }, '  1 init  -v\n220 sh', ['pid|args', '1|init  -v', '220|sh']],
  [{ header: ['a', 'b', 'c'] }, 'x y   1   up\nz         down', ['a|b|c', 'x y|1|up', 'z||down']],
  [{ header: false }, ' 1 a\n22 b', ['column_1|column_2', '1|a', '22|b']],
  [
    { header: false, skip: 1 },
    'total 8\na 1 x\nb 2 y z',
    ['column_1|column_2|column_3', 'a|1|x', 'b|2|y z'],
  ],
  [{ skip: 2 }, 'A  B\n\nc  d\n1  2', ['c|d', '1|2']],
  [{ types: { N: 'number' } }, 'N     S\n1.5K  07', ['N|S', '1536|07']],
])('with %j', async (options, text, expected) => {
  expect(await readTable('columns', text, options)).toEqual(expected);
});
