import { describe, expect, test } from 'vitest';
import { dark, thresholds } from '../../test/support/plots.ts';
import { numbered, show } from '../../test/support/table.ts';
import { DataError } from '../formats/data-error.ts';
import { UNDERLINE } from '../screen/style.ts';
import { table } from './table.ts';

describe('data', () => {
  test('records give columns, with numbers at the right', () => {
    expect(show({}, 19).lines()).toEqual([
      ' name   size   ms',
      '›web    900M   12',
      ' db     1.5G',
      ' cache   20K  140',
    ]);
  });

  test.each([
    [
      'aligned text',
      'Team  2025  2024\nred   3     4',
      [' Team    2025    2024', '›red        3       4'],
    ],
    ['a header alone', 'PID  CMD', [' PID    CMD', '           No data']],
    [
      'lists',
      [
        ['a', 1],
        ['bc', 22],
      ],
      ['›a      1', ' bc    22'],
    ],
    ['single values', ['a', 'b'], ['›a', ' b']],
    ['a map', { up: true }, [' key    value', '›up     true']],
    [
      'nested values',
      [{ a: ['x', 1], b: { c: 'd', e: [2] } }],
      [' a       b', '›x, 1    {c: "d", e: [2]}'],
    ],
    ['nothing', null, ['           No data']],
  ])('%s', (_, data, lines) => {
    expect(show({ data }).lines()).toEqual(lines);
  });

  test('a column shows only while its `when` holds', () => {
    const columns = [
      { key: 'name', when: true },
      { key: 'size', when: false },
    ];
    expect(show({ columns }).lines()).toEqual([' name', '›web', ' db', ' cache']);
  });

  test('decimal points line up, and no written digit is lost', () => {
    const data = [
      { cpu: 12.5, at: 52.52001, third: 1 / 3 },
      { cpu: 3, at: 8080, third: 200 / 3 },
    ];
    expect(show({ data }, 26).lines()).toEqual([
      '  cpu          at   third',
      '›12.5    52.52001   0.333',
      '  3.0  8080.00000  66.667',
    ]);
  });
});

describe('columns', () => {
  test('take a path, a value, a title, a unit, a format and a footer', () => {
    const columns = [
      { key: 'disk.name', title: 'Disk', footer: 'All' },
      { title: 'Used', value: (row) => row.disk.used, unit: 'bytes', footer: '3072' },
      { key: 'load', format: (value) => `${value * 100}%`, align: 'left' },
    ];
    const data = [{ disk: { name: 'a', used: 1536 }, load: '0.5' }];
    expect(show({ data, columns }, 22).lines()).toEqual([
      ' Disk     Used  load',
      '›a     1.5 KiB  50%',
      ' All   3.0 KiB',
    ]);
  });

  test('take a style, under that of a threshold', () => {
    const columns = [{ key: 'ms', style: () => dark.ink.info, thresholds }];
    const cells = show({ columns, header: false }).draw();
    expect([cells.cell(3, 0).fg, cells.cell(3, 2).fg]).toEqual([
      dark.colors.info,
      dark.colors.error,
    ]);
  });

  test('that the data has none of are a mistake', () => {
    expect(() => show({ columns: ['host'] }).rows()).toThrow(
      new DataError('no row has any of these columns: use "name", "size" or "ms"'),
    );
  });

  test.each([
    [{ columns: ['name', 'Size'] }, 'no row has the field "Size": did you mean "size"?'],
    [{ sort: '-Size' }, 'no row has the field "Size": did you mean "size"?'],
    [{ columns: ['a'], data: { total: 1, items: [{ a: 1 }] } }, 'bind its list "items"'],
  ])('that just miss the data say how: %j', (options, advice) => {
    expect(() => show(options).rows()).toThrow(advice);
  });

  test('read `1,234` by its column, or ask for the decimal mark', () => {
    const columns = [{ key: '0', unit: 'g' }];
    expect(show({ columns, data: [['1,234'], ['0,5']] }).lines()[1]).toBe('›1.234 g');
    expect(() => show({ columns, data: [['1,234']] }).rows()).toThrow('set decimal');
  });

  test('take sizes', () => {
    const columns = [{ key: 'name', size: 4 }, { key: 'size', size: '1fr', align: 'left' }, 'ms'];
    expect(show({ columns }, 24).lines().at(-1)).toBe(' cac…  20K          140');
  });

  const wide = [{ name: 'a'.repeat(12), count: 123456789012, note: 'n'.repeat(40) }];

  test('give way from the widest text on, and never cut a number', () => {
    expect(show({ data: wide }, 45).lines()[1]).toBe(
      '›aaaaaaaaaaaa  123456789012  nnnnnnnnnnnnnn…',
    );
    expect(show({ data: wide }, 36).lines()[1]).toBe('›aaaaaaaaa… 123456789012 nnnnnnnnn…');
  });

  test('scroll sideways when some are hidden, which shows', () => {
    const held = show({ data: wide }, 30);
    expect(held.lines()).toEqual([
      ' name                  count ▸',
      '›aaaaaaaaaaaa   123456789012',
    ]);
    held.press('right', 'right', 'right');
    expect(held.lines()).toEqual(['◂       count  note', '›123456789012  nnnnnnnnnnnn…']);
    held.press('left');
    expect(held.lines()[0]).toMatch(/^ name/);
    expect(show({}).send({ type: 'key', key: 'right' })).toBe(false);
  });

  test('hold their widths from sample to sample, and let go of an outlier in the end', () => {
    const held = show({ data: [{ a: 'x'.repeat(15), b: 1 }] });
    const [header] = held.lines();
    const headers = Array.from({ length: 70 }, () => {
      held.update({ data: [{ a: 'x', b: 1 }] });
      return held.lines()[0];
    });
    expect(headers[20]).toBe(header);
    expect([...new Set(headers)]).toEqual([header, ' a    b']);
  });

  test('are measured', () => {
    expect(table.measure(show({}).context)).toEqual({ width: 18, height: 4 });
  });
});

describe('sorting', () => {
  test('starts as the option says, by size, with empty cells last', () => {
    expect(show({ sort: '-size' }, 19).lines().slice(0, 2)).toEqual([
      ' name   size▼  ms',
      '›db     1.5G',
    ]);
    expect(show({ sort: 'ms' }).names()).toEqual(['web', 'cache', 'db']);
    expect(show({ sort: '-ms' }).names()).toEqual(['cache', 'web', 'db']);
  });

  test('may be by a heading, or by a field that is not shown', () => {
    expect(show({ sort: 'N', columns: [{ key: 'name', title: 'N' }] }).names()[0]).toBe('cache');
    const held = show({ sort: '-size', columns: ['name'] });
    expect(held.names()).toEqual(['db', 'web', 'cache']);
    held.press('S');
    expect(held.names()).toEqual(['cache', 'web', 'db']);
  });

  test('goes through the columns by s, reverses by S, and keeps the selected row', () => {
    const held = show({});
    held.press('down', 's');
    expect(held.lines()[0]).toMatch(/^ name▲/);
    expect(held.names()).toEqual(['cache', 'db', 'web']);
    held.press('s', 'S');
    expect(held.names()).toEqual(['db', 'web', 'cache']);
    expect(held.selected().name).toBe('db');
    held.press('s', 's');
    expect(held.lines().join()).not.toMatch(/[▲▼]/);
  });

  test('follows a click on a heading, until the option changes', () => {
    const held = show({}, 19);
    held.draw();
    held.click(9, 0);
    expect(held.names()).toEqual(['cache', 'web', 'db']);
    held.click(9, 0);
    expect(held.names()).toEqual(['db', 'web', 'cache']);
    held.update({ sort: 'name' });
    expect(held.names()).toEqual(['cache', 'db', 'web']);
  });

  test.each([
    [['web-9', 'Web-10', 'zebra']],
    [['eagle', 'école', 'edge']],
    [['45s', '5m', '2h', '3d4h', '<none>']],
    [[-2, '3', 10, 'many', '-']],
    [['999', '1,234']],
  ])('orders %j', (values) => {
    const held = show({ data: values.toReversed(), sort: 'value', header: true }, 30, 8);
    expect(held.names()).toEqual(values.map(String));
  });
});

describe('filter', () => {
  test('narrows as you type, keeps on Enter and clears on Esc', () => {
    const held = show({}, 20);
    held.press('/', 'B', 'space', 'g');
    expect(table.isTyping(held.context)).toBe(true);
    expect(held.lines()).toEqual([' name    size    ms', '›db      1.5G', ' / B g       1 of 3']);
    expect(held.draw().cell(2, 1).attributes & UNDERLINE).toBe(UNDERLINE);
    held.press('enter');
    expect(table.isTyping(held.context)).toBe(false);
    expect(held.caption()).toBe('1/1');
    held.press('escape');
    expect(held.caption()).toBe('2/3');
  });

  test('says when nothing matches', () => {
    const held = show({}, 20);
    held.press('/', 'q');
    expect(held.lines().slice(1)).toEqual(['     No matches', ' / q         0 of 3']);
    expect(held.selected()).toBeNull();
  });
});

test('a sample or a key costs what is visible, not what is held', () => {
  const reads = (count: number) => {
    let calls = 0;
    const columns = ['id', { value: () => ++calls > 0 }];
    const held = show({ data: numbered(count), columns });
    held.press('G', 'up');
    held.update({ data: numbered(count) });
    held.rows();
    return calls;
  };
  expect(reads(50_000)).toBe(reads(1000));
});
