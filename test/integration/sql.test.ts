/** What holds for both PostgreSQL and MariaDB. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { folder, readSource } from '../support/cli.ts';
import { runSources } from '../support/engine.ts';
import { CLI } from '../support/pty.ts';
import { bound, FILTERS, filtered, select } from '../support/sql.ts';
import { freePort, PASSWORD, startMariadb, startPostgres } from './databases.ts';

// The slow queries compute: a server may notice a closed connection by itself while one sleeps.
describe.each([
  {
    name: 'PostgreSQL',
    start: startPostgres,
    table: 'items',
    slow: 'select count(*) from (select generate_series(1, 1e12)) slow_one',
    active:
      "select count(*) from pg_stat_activity where state = 'active' and query like '%slow\\_one%'",
    session: 'select pg_backend_pid() as id, pg_sleep(0.05)',
    many: 'select generate_series(1, 10000000) as n',
    wide: "select repeat('x', 12000000) as text",
    tls: 'select ssl as encrypted from pg_stat_ssl where pid = pg_backend_pid()',
  },
  {
    name: 'MariaDB',
    start: startMariadb,
    table: 'shop.items',
    slow: 'select sum(crc32(seq)) from seq_1_to_1000000000000 slow_one',
    active: "select count(*) from information_schema.processlist where info like '%slow\\_one%'",
    session: 'select connection_id() as id, sleep(0.05)',
    many: 'select seq from seq_1_to_10000000',
    wide: "select repeat('x', 12000000) as text",
    tls: "select variable_value <> '' as encrypted from information_schema.session_status where variable_name = 'ssl_cipher'",
  },
])('$name', ({ start, table, slow, active, session, many, wide, tls }) => {
  let server = null;
  beforeAll(async () => {
    server = await start();
    server.admin(`create table ${table} (n int); insert into ${table} values (1), (2), (3)`);
  });
  afterAll(() => server?.stop());

  const running = () => Number(server.admin(active));
  const asApp = (password) => server.url.replace(/\/\/\w+/, () => `//app:${password}`);

  it.each(FILTERS)('filters %s', async (filter, numbers) => {
    expect(await filtered(server.url, filter)).toEqual(numbers);
  });

  it('gives an error in its own words, at its place as written', async () => {
    expect(
      await select(server.url, "select '😀@a', @a\nfrom items where n = @a oops", { a: 1 }),
    ).toMatch(/query line 2, column 36: .*syntax.*oops/);
    expect(await select(server.url, 'selec 1')).toMatch(/line 1, column 1: .*syntax.*selec/);
  });

  it('shares a few connections among many readings', async () => {
    const items = Array.from({ length: 16 }, (_, index) => index);
    const readings = await select(server.url, session, {}, { 'for-each': items });
    expect(new Set(readings.map(({ value }) => value[0].id)).size).toBe(4);
  });

  it.each([many, wide])('refuses %s at max-bytes, and reads on afterwards', async (query) => {
    expect(await select(server.url, query, {}, { 'max-bytes': 1 << 20 })).toMatch(/limit of 1 MB/);
    expect(await select(server.url, 'select 1 as n')).toEqual([{ n: 1 }]);
  });

  it('cancels a query at its timeout', async () => {
    expect(await select(server.url, slow, {}, { timeout: '500ms' })).toMatch(/timed out/);
    await expect.poll(running).toBe(0);
  });

  it('cancels a query when its binding changes', async () => {
    const query = bound(`select case when @slow then (${slow}) else 0 end as n`);
    const { data, value } = await runSources({
      vars: { slow: true },
      sources: { it: { sql: server.url, query } },
    });
    await expect.poll(running).toBe(1);
    data.store.set('vars.slow', false);
    await expect.poll(() => value('it')).toEqual([{ n: 0 }]);
    expect(running()).toBe(0);
  });

  it("cancels a source's query and an action's on quitting", async () => {
    const statement = { sql: server.url, query: slow };
    const layout = { type: 'text', title: 'Ready', source: statement };
    const app = folder({ 'dashboard.yaml': { keys: { a: statement }, layout } }).run();
    await app.waitFor('Ready');
    app.press('a');
    await expect.poll(running).toBe(2);
    app.press('q');
    await expect.poll(running).toBe(0);
  });

  it('cancels a query when tui data is interrupted', async () => {
    const here = folder({ 'd.yaml': { sources: { it: { sql: server.url, query: slow } } } });
    const child = spawn(process.execPath, [CLI, 'data', here.path('d.yaml')]);
    await expect.poll(running).toBe(1);
    child.kill('SIGINT');
    await once(child, 'exit');
    await expect.poll(running).toBe(0);
  });

  it('writes in an action, which reports the rows that it changed', async () => {
    const query = bound('update items set n = n + @step where n in @chosen');
    const dashboard = {
      vars: { step: 10, chosen: [1, 2] },
      keys: { a: { sql: server.url, query } },
      layout: { type: 'text', data: 'Ready' },
    };
    const app = folder({ 'dashboard.yaml': dashboard }).run();
    await app.waitFor('Ready');
    app.press('a');
    await app.waitFor('SQL: 2 rows changed');
    expect(server.admin(`select sum(n) from ${table}`)).toBe('26');
  });

  it.each([
    ['', {}, true],
    ['?sslmode=disable', {}, false],
    ['?sslmode=require', {}, true],
    ['', { ca: true }, true],
    ['?sslmode=verify-full', {}, /certificate is not trusted: set ca/],
    ['?sslmode=verify-ca', {}, /needs ca/],
    ['?sslmode=always', {}, /sslmode should be/],
    ['?ssl_mode=require', {}, /cannot take "ssl_mode"/],
  ])('connects with %j and %j', async (parameters, { ca }, expected) => {
    const result = await select(server.url + parameters, tls, {}, ca ? { ca: server.cert } : {});
    if (expected instanceof RegExp) expect(result).toMatch(expected);
    else expect(Boolean(result[0].encrypted ?? result)).toBe(expected);
  });

  it("checks the server's name, unless sslmode is verify-ca", async () => {
    const url = server.url.replace('127.0.0.1', 'localhost');
    const read = (sql) => select(sql, 'select 1 as n', {}, { ca: server.cert });
    expect(await read(url)).toMatch(/is not for localhost/);
    expect(await read(`${url}?sslmode=verify-ca`)).toEqual([{ n: 1 }]);
  });

  it.each([PASSWORD, encodeURIComponent(PASSWORD), '${{ vars.password }}'])(
    'logs in with the password %s',
    async (password) => {
      const source = { sql: asApp(password), query: 'select 1 as n' };
      const { value } = await readSource(source, {}, { vars: { password: PASSWORD } });
      expect(value).toEqual([{ n: 1 }]);
    },
  );

  it('shows no password in an error', async () => {
    const closed = asApp('hunter22').replace(String(server.port), String(await freePort()));
    const errors = [await select(asApp('hunter22'), 'select 1'), await select(closed, 'select 1')];
    expect(errors).toEqual([
      expect.stringMatching(/authentication failed|Access denied/),
      expect.stringMatching(/127.0.0.1:\d+: connection refused/),
    ]);
    expect(errors.join()).not.toContain('hunter22');
  });

  it('connects again after a restart, with no failed reading', async () => {
    expect(await select(server.url, 'select 1 as n')).toEqual([{ n: 1 }]);
    const interrupted = runSources({
      sources: { it: { sql: server.url, query: slow, every: 'once' } },
    });
    const { status, data } = await interrupted;
    await expect.poll(running).toBe(1);
    await server.restart();
    expect(status('it').state).toBe('failed');
    await data.stop();
    expect(await select(server.url, 'select 1 as n')).toEqual([{ n: 1 }]);
  });
});
