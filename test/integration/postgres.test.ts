import { spawn } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { folder } from '../support/cli.ts';
import { COMMON_PLACES, expectTextToSurvive, select } from '../support/sql.ts';
import { freePort, PASSWORD, startPostgres } from './databases.ts';

let server = null;
beforeAll(async () => {
  server = await startPostgres();
  server.admin(`create table items (n int, code text); insert into items values (1, '5');
    create sequence counter; create type mood as enum ('calm', 'cross');
    create function sneak() returns int language sql as 'delete from items returning n';
    create function unlock() returns int language plpgsql as $$ begin
      perform set_config('transaction_read_only', null, false); delete from items; return 1; end $$`);
});
afterAll(() => server?.stop());

async function cellOf(expression, vars = {}, url = server.url) {
  const rows = await select(url, `select ${expression}`, vars);
  return typeof rows === 'string' ? rows : Object.values(rows[0])[0];
}

it('gives back any text from each place where a binding can stand', () =>
  expectTextToSurvive(server.url, {
    ...COMMON_PLACES,
    "'a\\@text\\'": 'a\\@\\',
    "E'\\'\\n\\303\\xa9\\u00e9''@text\\\\'": "'\néé'@\\",
    "$$'@text'$$": "'@'",
    '$T$ $$ $t$ @text$T$': ' $$ $t$ @',
    "/* /* ' */ ' */ @text::text": '@',
    "text '@text'": '@',
    "concat(@text, '|@text')": '@|@',
    '(@list::text[])[2]': '@',
    '@list::jsonb ->> 1': '@',
    'case when jsonb_build_object(@text, 1) ? @text and @text = any(@list) then @text end': '@',
  }));

it('reads strings as a server without standard_conforming_strings does', async () => {
  const url = `${server.url}?options=-c standard_conforming_strings=off`;
  expect(await cellOf("'\\'@a'", { a: '\\' }, url)).toBe("'\\");
});

it.each([
  ['@n', 5],
  ['@n / 2 + @half', 2.5],
  ['@yes', true],
  ['@text is null', false],
  ["interval '@n minutes'", 300],
  ["interval '@n' minute", 300],
  ['interval @n hour', 18_000],
  ["interval '1:0@n' minute to second", 65],
  ["@n * interval '1 day'", 432_000],
  ["date '2024-01-0@n' + 1", '2024-01-06'],
  ["timestamp(0) with time zone '2024-01-0@n 12:00Z' at time zone '@zone'", '2024-01-05T21:00:00'],
  ["extract(day from date '2024-01-0@n')", 5],
  ['substring(@text from @n)', 'o'],
  ['position(@text in @text)', 1],
  ['@n is distinct from @half', true],
  ['n from items where code = @n', 1],
  ['n % @n from items group by n % @n', 1],
  ['distinct n + @n from items order by n + @n', 6],
  ['n from items order by n fetch first @n rows only', 1],
  ['@map::jsonb', { a: [1] }],
  ['@none::jsonb', []],
  ['1 = any(@none)', false],
])('binds %s', async (expression, expected) => {
  const vars = {
    n: 5,
    half: 0.5,
    yes: true,
    text: 'hello',
    zone: 'Asia/Tokyo',
    map: { a: [1] },
    none: [],
  };
  expect(await cellOf(expression, vars)).toEqual(expected);
});

it.each([
  ['9007199254740993::int8', '9007199254740993'],
  ['42::int8', 42],
  ['12.50::numeric(30, 20)', 12.5],
  ['12345678901234567890.123456789', '12345678901234567890.123456789'],
  ["'NaN'::numeric", 'NaN'],
  ['0.1::float4', 0.1],
  ["'2024-07-01 10:00:00.123456Z'::timestamptz", '2024-07-01T12:00:00.123456+02:00'],
  ["'2024-03-31 02:30'::timestamp", '2024-03-31T02:30:00'],
  ["'infinity'::date", 'infinity'],
  ["'-1 day +02:00:00.5'::interval", -79_199.5],
  ["'-00:00:01'::interval", -1],
  ['null::int', null],
  [`'{"id": 9007199254740993}'::jsonb`, { id: '9007199254740993' }],
  [
    'array[[1, null], [3, 4]]',
    [
      [1, null],
      [3, 4],
    ],
  ],
  [`array['a,"b', 'NULL', null]`, ['a,"b', 'NULL', null]],
  ["array['calm'::mood]", ['calm']],
  ["'\\x00ff'::bytea", '\\x00ff'],
  ["'007'", '007'],
])('reads %s, whatever the styles of the session', async (expression, expected) => {
  const styles = '-c datestyle=german -c intervalstyle=iso_8601 -c bytea_output=escape';
  expect(await cellOf(expression, {}, `${server.url}?options=${styles}`)).toEqual(expected);
});

it.each([
  'delete from items',
  'select 1; commit; delete from items',
  'set transaction read write',
  'with gone as (delete from items returning n) select * from gone',
  'explain analyze delete from items',
  'select * into copied from items',
  "select nextval('counter')",
  'select sneak()',
  "do 'begin delete from items; end'",
  "copy items to 'copied'",
  'checkpoint',
])('refuses %s in a source', async (query) => {
  expect(await select(server.url, query)).toMatch(/read-only/);
  expect(server.admin('select count(*) from items')).toBe('1');
  expect(existsSync(`${server.root}/data/copied`)).toBe(false);
});

it('keeps nothing that a query did, and counts no rollback', async () => {
  const url = `${server.url}?application_name=leak`;
  await cellOf('unlock()', {}, url);
  const rollbacks = `pg_stat_get_db_xact_rollback(oid) from pg_database where datname = 'template1'`;
  const first = await cellOf(
    "pg_backend_pid(), set_config('search_path', 'none', false), pg_advisory_lock(1), pg_stat_force_next_flush()",
    {},
    url.replace('/postgres?', '/template1?'),
  );
  const after = `array[pg_backend_pid()::text, current_schema, (select count(*) from pg_locks where locktype = 'advisory')::text, (select ${rollbacks})::text]`;
  expect(await cellOf(after, {}, url.replace('/postgres?', '/template1?'))).toEqual([
    String(first),
    'public',
    '0',
    '0',
  ]);
  expect(server.admin('select count(*) from items')).toBe('1');
});

/** Who a URL logs in as, in a home folder with these files. */
async function userOf(sql, env = {}, files = {}, options = {}) {
  const source = { sql, query: 'select current_user as name', ...options };
  const here = folder({ 'd.yaml': { sources: { it: source } }, ...files });
  for (const name of Object.keys(files)) chmodSync(here.path(name), env.MODE ?? 0o600);
  const all = {
    HOME: here.root,
    PGHOST: '127.0.0.1',
    PGPORT: String(server.port),
    PGDATABASE: 'postgres',
    ...env,
  };
  const { stdout, stderr } = await here.tuiWith({ env: all }, 'data', 'd.yaml', 'it');
  return stderr || JSON.parse(stdout)[0].name;
}

it('connects by the PG variables, a service, a socket or the second of two hosts', async () => {
  expect(await userOf('postgres://', { PGUSER: 'app', PGPASSWORD: PASSWORD })).toBe('app');
  const services = { '.pg_service.conf': '[a]\nuser=app\n[b]\nuser=plain\n' };
  expect(await userOf('postgres://?service=b', { PGUSER: 'app' }, services)).toBe('plain');
  expect(await userOf(`postgresql://holder@/postgres?host=${server.root}`)).toBe('holder');
  expect(await userOf(`postgres://holder@${encodeURIComponent(server.root)}`)).toBe('holder');
  const hosts = `127.0.0.1:${await freePort()},127.0.0.1:${server.port}`;
  expect(await userOf(`postgres://postgres@${hosts}`)).toBe('postgres');
});

it('reads ~/.pgpass, unless others can', async () => {
  const line = `127.0.0.1:*:postgres:app:${PASSWORD.replace(':', '\\:')}`;
  const files = { '.pgpass': `#*:*:*:*:no\n*:*:*:other:no\n${line}\n*:*:*:*:no\n` };
  expect(await userOf('postgres://app@', {}, files)).toBe('app');
  expect(await userOf('postgres://app@', { MODE: '640' }, files)).toMatch(/chmod 600/);
  expect(await userOf('postgres://app@')).toMatch(/wants a password for "app"/);
});

it('presents a client certificate, and binds the channel if it must', async () => {
  const { cert, key } = server;
  expect(await userOf('postgres://holder@', {}, {}, { cert, key })).toBe('holder');
  const env = { PGPASSWORD: PASSWORD, PGCHANNELBINDING: 'require' };
  expect(await userOf('postgres://app@', env)).toBe('app');
  expect(await userOf('postgres://app@?sslmode=disable', env)).toMatch(/channel_binding/);
});

it('has no query in the postgres layout that is costly enough to be compiled', () => {
  const layout = readFileSync(new URL('../../layouts/postgres.yaml', import.meta.url), 'utf8');
  for (const { query } of Object.values(parse(layout).sources))
    expect(server.admin(`explain ${query.replace('${{ vars.idle }}', 'true')}`)).not.toContain(
      'JIT',
    );
});

it('shows an interval as a duration, and an average with two decimals', async () => {
  const source = { sql: server.url, query: "select interval '90.5 s' as age, 10 / 3.0 as mean" };
  const here = folder({ 'd.yaml': { layout: { type: 'table', source } } });
  expect((await here.call('snapshot', 'd.yaml')).stdout).toMatch(/1m 31s +3\.33\s/);
});

it('shows who blocks whom in the postgres layout, and ends a session', async () => {
  const session = (sql) => {
    const child = spawn(server.bin('psql'), [...server.login, '-X'], {
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    onTestFinished(() => void child.kill());
    child.stdin.write(`${sql};\n`);
  };
  const count = (where) => server.admin(`select count(*) from pg_stat_activity where ${where}`);
  session('begin; update items set n = 1 /* holder */');
  await expect.poll(() => count("state = 'idle in transaction'")).toBe('1');
  session('update items set n = 1 /* waiter */');
  await expect.poll(() => count("wait_event_type = 'Lock'")).toBe('1');

  const app = folder().run(['postgres', '--var', `url=${server.url}`], { cols: 160 });
  await app.waitFor(/holder[\s\S]*waiter/);
  app.press('3');
  await app.waitFor('public.items');
  app.press('2');
  await app.waitFor(/holder.*\n.*└.*waiter/);
  app.press('X');
  await app.waitFor('End 1 session?');
  app.press('y');
  await app.waitFor('No session is waiting');
});
