import { existsSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { COMMON_PLACES, expectTextToSurvive, select } from '../support/sql.ts';
import { startMariadb } from './databases.ts';

let server = null;
beforeAll(async () => {
  server = await startMariadb();
  server.admin(`use shop; create table items (n int); insert into items values (1);
    create table plain (n int) engine = MyISAM;
    delimiter //
    create function sneak() returns int begin set tx_read_only = 0; insert into plain values (1); return 1; end//`);
});
afterAll(() => server?.stop());

it('gives back any text from each place where a binding can stand', () =>
  expectTextToSurvive(server.url, {
    ...COMMON_PLACES,
    '"\'@text"""': '\'@"',
    "'\\'\\n\\%@text\\\\'": "'\n\\%@\\",
    "N'@text'": '@',
    "# '\n@text": '@',
    "(select @text as `a'``?`)": '@',
    'if(1--1 = 2, @text, 0)': '@',
  }));

it('reads strings by the sql_mode of the server', async () => {
  server.admin("set global sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES'");
  onTestFinished(() => void server.admin('set global sql_mode = default'));
  const url = `${server.url}?charset=utf8mb4`;
  expect(await select(url, `select '\\@a\\' as "it's"`, { a: 'n' })).toEqual([{ "it's": '\\n\\' }]);
  expect(await select(url, 'select "@a"', { a: 'n' })).toMatch(/cannot be a name/);
});

it.each([
  ["date '2024-01-0@n' + interval @n day", '2024-01-10'],
  ["timestamp '2024-01-0@n 10:00:00' - interval '@n' minute", '2024-01-05T09:55:00'],
  ['@n div 2', 2],
  ['json_length(@list)', 2],
])('binds %s', async (expression, it) => {
  expect(await select(server.url, `select ${expression} as it`, { n: 5, list: [1, 2] })).toEqual([
    { it },
  ]);
});

it('keeps each type', async () => {
  const cells = [
    ['bigint unsigned', '18446744073709551615', '18446744073709551615'],
    ['bigint', '42', 42],
    ['decimal(30, 10)', '12.5', 12.5],
    ['decimal(30, 10)', '12345678901234567890.5', '12345678901234567890.5'],
    ['float', '0.1', 0.1],
    ['boolean', 'true', true],
    ['bit(12)', "b'100000001'", 257],
    ['date', "'2024-02-29'", '2024-02-29'],
    ['datetime(6)', "'2024-03-31 02:30:00.25'", '2024-03-31T02:30:00.25'],
    ['datetime', "'2024-03-31 00:00:00'", '2024-03-31T00:00:00'],
    ['timestamp', "'2024-01-01 12:00:00'", '2024-01-01T12:00:00+01:00'],
    ['timestamp', "'2024-07-01 12:00:00'", '2024-07-01T12:00:00+02:00'],
    ['time(1)', "'-100:00:00.5'", -360_000.5],
    ['json', `'{"a": [9007199254740993]}'`, { a: ['9007199254740993'] }],
    ['blob', "x'00ff'", '\\x00ff'],
    ['text', "'007'", '007'],
    ['int', 'null', null],
  ];
  server.admin(`create table shop.kinds (${cells.map(([type], at) => `c${at} ${type}`)});
    insert into shop.kinds values (${cells.map(([, literal]) => literal)})`);
  const [row] = await select(server.url, 'select * from kinds');
  expect(Object.values(row)).toEqual(cells.map(([, , value]) => value));
});

it.each([
  'delete from items',
  'drop table items',
  'select 1; commit; delete from items',
  'set global max_connections = 10',
  'select sneak()',
  "select 1into outfile 'copied'",
  "select 1 /*!into dumpfile 'copied' */",
  '/*M! set statement tx_read_only = 0 for */ select 1',
  'shutdown',
])('refuses %s in a source', async (query) => {
  expect(await select(server.url, query)).toMatch(/read.only|cannot run/i);
  expect(
    server.admin('select count(*) from shop.items union all select count(*) from shop.plain'),
  ).toBe('1\n0');
  expect(existsSync(`${server.root}/data/shop/copied`)).toBe(false);
});

it("leaves nothing for the connection's next user", async () => {
  const [{ id }] = await select(
    server.url,
    "select connection_id() as id, @A := 1, get_lock('a', 0)",
  );
  expect(
    await select(server.url, "select connection_id() as id, @A as a, is_free_lock('a') as free"),
  ).toEqual([{ id, a: null, free: 1 }]);
});

it('runs show, over a Unix socket', async () => {
  const url = `mariadb://root@localhost/shop?socket=${server.socket}`;
  expect(await select(url, "show variables like 'port'")).toEqual([
    { Variable_name: 'port', Value: String(server.port) },
  ]);
});
