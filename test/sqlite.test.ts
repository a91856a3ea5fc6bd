import { copyFileSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import Database from 'libsql';
import { expect, it, onTestFinished } from 'vitest';
import { folder } from './support/cli.ts';
import {
  bound,
  COMMON_PLACES,
  expectTextToSurvive,
  FILTERS,
  filtered,
  select,
} from './support/sql.ts';

const ENDLESS = 'with recursive c(n) as (select 1 union all select n + 1 from c)';

/** A folder with a database that this process keeps open for writing. */
function shop(sql = '', files = {}) {
  const here = folder(files);
  const path = here.path('shop #1?.db');
  const writer = new Database(path);
  onTestFinished(() => void writer.close());
  writer.exec(`create table items (n integer); insert into items values (1), (2); ${sql}`);
  return { here, path, writer };
}

it('gives back any text from each place where a binding can stand', () =>
  expectTextToSurvive(':memory:', {
    ...COMMON_PLACES,
    "'a\\@text\\'": 'a\\@\\',
    "(select @text as [a'?])": '@',
    "json_extract(@list, '$[1]')": '@',
  }));

it.each(FILTERS)('filters %s', async (filter, numbers) => {
  expect(await filtered(':memory:', filter)).toEqual(numbers);
});

it('keeps each type, and two columns of one name', async () => {
  const { path } =
    shop(`create table kinds (id integer, ok boolean, tags json, at datetime, raw blob);
    insert into kinds values (9007199254740993, 1, '["a"]', '2024-01-01 10:00:00', x'00ff')`);
  const query = "select *, 1.5 as id, null as __proto__, @n || '' as n from kinds";
  const [row] = await select(path, query, { n: 5 });
  expect(Object.entries(row)).toEqual([
    ['id', '9007199254740993'],
    ['ok', true],
    ['tags', ['a']],
    ['at', '2024-01-01 10:00:00'],
    ['raw', '\\x00ff'],
    ['id_2', 1.5],
    ['__proto__', null],
    ['n', '5'],
  ]);
  expect(await select(path, query, { n: 5 }, { jq: '.[0].id | type' })).toBe('number');
});

it('charts a time and a number with no options, from a path beside the dashboard', async () => {
  const query = "select date('2024-03-01', n || ' days') as day, n * 100 as sold from items";
  const layout = { type: 'chart', source: { sql: 'shop #1?.db', query } };
  const { here } = shop('', { 'd.yaml': { layout } });
  const { stdout } = await here.call('snapshot', 'd.yaml', '--size', '60x12');
  expect(stdout).toMatch(/200[\s\S]*100[\s\S]*Mar/);
});

it('cannot write, or make a file', async () => {
  const { here, path } = shop();
  const before = readFileSync(path);
  for (const query of [
    'with gone as (select 1) delete from items',
    'select 1; delete from items',
    `attach '${here.path('new.db')}' as new`,
    `vacuum into '${here.path('new.db')}'`,
    `select "WriteFile"('${here.path('new.db')}', 'a')`,
    'pragma user_version = 1',
  ])
    expect(await select(path, query)).toMatch(/read-?only/);
  expect(await select(here.path('new.db'), 'select 1')).toMatch(
    /cannot open .*new.db: no such file/,
  );
  expect(readdirSync(here.root)).toEqual(['shop #1?.db']);
  expect(readFileSync(path)).toEqual(before);
});

it('reads what another program has committed, and a file that replaces the first', async () => {
  const { path, writer } = shop('pragma journal_mode = wal; insert into items values (3)');
  const total = async () => (await select(path, 'select sum(n) as n from items'))[0].n;
  writer.exec('begin; insert into items values (4)');
  expect(await total()).toBe(6);
  writer.exec('commit; pragma wal_checkpoint(truncate)');
  expect(await total()).toBe(10);
  renameSync(shop().path, path);
  expect(await total()).toBe(3);
});

it('reads a database that is copied over the first, with as many changes in its history', async () => {
  const { path } = shop('create table notes as select 1 as old');
  expect(await select(path, 'select * from notes')).toEqual([{ old: 1 }]);
  copyFileSync(shop('create table notes as select 2 as new').path, path);
  expect(await select(path, 'select * from notes')).toEqual([{ new: 2 }]);
});

it('stops a query at its timeout and at max-bytes, and reads on afterwards', async () => {
  const read = (query, options) => select(':memory:', `${ENDLESS} ${query}`, {}, options);
  expect(await read('select count(*) from c', { timeout: '200ms' })).toMatch(/timed out/);
  expect(await read('select n from c', { 'max-bytes': 1024 })).toMatch(/over the limit of 1 KB/);
  expect(await read('select n from c limit 1')).toEqual([{ n: 1 }]);
});

it("gives SQLite's error at its place as written", async () => {
  expect(await select(':memory:', 'select @a,\n@a, nope', { a: 1 })).toMatch(
    'query line 2, column 16: no such column: nope',
  );
});

it('writes in an action, and keeps passwords out of the screen and the recording', async () => {
  const sql = 'shop #1?.db';
  const dashboard = {
    vars: { chosen: [1, 2], other: 'mysql://app:written-one@db/shop', given: '' },
    sources: { total: { sql, query: "select 'total ' || sum(n) as it from items" } },
    keys: {
      b: { sql, 'for-each': [10, 99], query: 'delete from items where n >= ${{ item }}' },
      a: [
        { sql, query: bound('update items set n = n * 10 where n in @chosen') },
        { refresh: 'total' },
      ],
    },
    layout: { type: 'text', data: '${{ total[0].it }} ${{ vars.other }} ${{ vars.given }}' },
  };
  const { here } = shop('', { 'dashboard.yaml': dashboard });
  const given = 'given=postgres://db/shop?password=given-one';
  const app = here.run(['--record', 'r.jsonl', '--var', given]);
  await app.waitFor('total 3 mysql://app:******@db/shop');
  app.press('a');
  await app.waitFor('SQL: 2 rows changed');
  await app.waitFor('total 30');
  app.press('b');
  await app.waitFor('2 items done, 2 rows changed');
  expect(here.read('r.jsonl')).toContain('total 3');
  expect(here.read('r.jsonl')).not.toMatch(/(?:written|given)-one/);
});
