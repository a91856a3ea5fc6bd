import { expect, it } from 'vitest';
import { defineSource } from '../../../api/index.ts';
import { load } from '../../../test/support/mount.ts';
import { Masker } from '../../formats/mask.ts';

const [POSTGRES, MYSQL, SQLITE] = ['postgres://db/shop', 'mysql://db/shop', 'shop.db'];
const UNKNOWN = '${{ env.DATABASE_URL }}';
const layout = { type: 'text' };

async function problemsOf(sql, written, isAction = false) {
  const statement = { sql, query: written.replaceAll('@', '${{ vars.v }}') };
  const use = isAction ? { keys: { a: statement } } : { sources: { it: statement } };
  const { problems } = await load({ vars: { v: 1, url: POSTGRES }, ...use, layout });
  return problems.map(({ message }) => message);
}

it.each([
  [UNKNOWN, 'select 1 -- @', /comment/],
  [POSTGRES, 'select 1 /* /* */ @ */', /comment/],
  [MYSQL, 'select 1 # @', /comment/],
  [UNKNOWN, '@', /statement itself/],
  [UNKNOWN, 'select * from @', /name/],
  [UNKNOWN, 'select * from a, "@"', /name/],
  [UNKNOWN, 'select * from a join @ on true', /name/],
  [UNKNOWN, 'select * from logs_@', /part of one/],
  [UNKNOWN, 'select a.@ from a', /name/],
  [UNKNOWN, 'select @(1)', /name/],
  [UNKNOWN, "select 1 as '@'", /name/],
  [UNKNOWN, 'select 1::@', /name/],
  [UNKNOWN, 'select a from t order by @', /with case/],
  [UNKNOWN, 'select a from t group by a, @ having true', /with case/],
  [UNKNOWN, 'select a from t order by lower(a) @ limit 1', /keyword/],
  ['${{ vars.url }}', 'select "@"', /use ' in place of "/],
  [MYSQL, 'select `@`', /name/],
  [SQLITE, 'select [@]', /name/],
  [MYSQL, "select 'a' '@'", /beside a string/],
  [SQLITE, "select x'@'", /plain string/],
  [POSTGRES, "select E'\\@'", /lone backslash/],
  [UNKNOWN, "select 'a@", /never closed/],
  [POSTGRES, 'select $1, @', /\$1 has no value/],
  [MYSQL, 'select ?', /\? has no value/],
  [SQLITE, 'select :a', /:a has no value/],
  [UNKNOWN, '-- nothing', /empty/],
  [UNKNOWN, 'select 1; select 2', /one statement/],
  [UNKNOWN, '/* a */ Delete from t', /read-only, and cannot run DELETE/],
  [SQLITE, 'explain pragma query_only(0)', /PRAGMA that sets/],
])('for %s, refuses %s', async (sql, query, message) => {
  expect(await problemsOf(sql, query)).toContainEqual(expect.stringMatching(message));
});

it.each([
  [UNKNOWN, 'select "@"'],
  [POSTGRES, "select a ? @, a # @, '$1;', $f$ ; $1 $f$, a$1, b[@:2] from t; -- end"],
  [POSTGRES, 'select extract(day from @), trim(both from @), a is not distinct from @, @ from t'],
  [POSTGRES, 'select 1 from unnest(@, @) a, (values (1, @)) b order by a <-> @, a like @ limit 1'],
  [MYSQL, "select 'it\\'s', 1--@ from t order by field(a, @, @) limit @, @"],
  [POSTGRES, "select 1 from t order by a > date '@'"],
  [SQLITE, 'pragma main.table_info(items)'],
])('for %s, accepts %s', async (sql, query) => {
  expect(await problemsOf(sql, query)).toEqual([]);
});

it('lets an action write, but not bind a name or a block of code', async () => {
  expect(await problemsOf(POSTGRES, 'update t set a = @, b = @ returning a, @', true)).toEqual([]);
  expect(await problemsOf(POSTGRES, 'update t set a = 1, @ = 2', true)).toHaveLength(1);
  expect(await problemsOf(POSTGRES, 'do $$ begin perform @; end $$', true)).toHaveLength(1);
});

it('points at the binding that is at fault, and quotes no password', async () => {
  const text =
    'layout: {type: text, source: {query: "select ${{ now }} -- ${{ now }}", sql: "mysql://a:se/cret@b"}}';
  const [problem] = (await load(text)).problems;
  expect(problem.column).toBe(text.lastIndexOf('${{') + 1);
  expect(problem.excerpt[0]).toContain('mysql://a:*******@b');
});

it.each([
  ['postgres://a:b c/d@e:f@host/db', ':b c/d@e:f@'],
  ['mysql://host:3306/db?password=abc&ssl-mode=required', '=abc'],
  ['postgres://a:${{ vars.password }}@host', 'in a var'],
  ['postgres://a@host:5432/db?user=b@c', undefined],
])('masks the password of %s', async (sql, secret) => {
  const sources = { it: { sql, query: 'select 1' } };
  const { loaded } = await load({ vars: { password: 'in a var' }, sources, layout }, { env: {} });
  expect([...loaded.secrets.values()]).toEqual(secret ? [secret] : []);
});

it.each([
  ['sql', { sql: 'any', query: 'delete it' }],
  ['duck', { sql: 'select 1', duck: 'a.db' }],
])("leaves a plugin's kind %s to the plugin, with its option called sql", async (kind, source) => {
  const options = { properties: { sql: {}, query: {} } };
  const definitions = [
    defineSource({ kind, options, open: () => ({ read: () => ({ value: 1 }) }) }),
  ];
  const { loaded, problems } = await load({ sources: { it: source }, layout }, { definitions });
  expect(problems).toEqual([]);
  expect(loaded.dashboard.sources[0].kind).toBe(kind);
});

it('masks a password in a message, encoded or not, and keeps the shape of its URL', async () => {
  const sql = 'postgres://app:kP9%2Fw%40rd@db/shop?password=other-one';
  const { loaded } = await load(
    { sources: { it: { sql, query: 'select 1' } }, layout },
    { env: {} },
  );
  const masker = new Masker().with([...loaded.secrets.values()]);
  expect(masker.message(sql)).toBe('postgres://app:******@db/shop?password=******');
  expect(masker.message('bad "kP9/w@rd"')).toBe('bad "******"');
});
