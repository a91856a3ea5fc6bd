import { expect, it } from 'vitest';
import { folder, serve } from '../../../test/support/cli.ts';
import { runSources } from '../../../test/support/engine.ts';
import { loadValid } from '../../../test/support/mount.ts';

const keysOf = (rows) => rows?.map(({ key }) => key);

it('gives a row for each item in order, with failures as rows', async () => {
  const script = 'echo "{\\"n\\": $0}"; exit $(($0 == 3))';
  const s = {
    'for-each': [{ name: 'a', n: 2 }, { name: 'a', n: 3 }, { name: 'b' }],
    command: ['sh', '-c', script, '${{ item.n }}'],
    parse: 'json',
  };
  const { data, value, status } = await runSources({ sources: { s } }, { isLive: false });
  await data.settled();
  expect(status('s').state).toBe('ok');
  expect(value('s')).toMatchObject([
    { key: 'a', item: { n: 2 }, value: { n: 2 }, ok: true, error: null, code: 0 },
    { key: 'a (2)', value: null, ok: false, code: 1 },
    { key: 'b', ok: false, error: 'item.n is null', code: null },
  ]);
});

it("sends the login in an item's URL, and masks it in the row", async () => {
  const logins = [];
  const url = await serve((request, response) => {
    logins.push(request.headers.authorization);
    response.end();
  });
  const s = { 'for-each': [`${url.replace('//', '//me:hunter2@')}/@a`], http: '${{ item }}' };
  const { data, value } = await runSources({ sources: { s } }, { isLive: false });
  await data.settled();
  const shown = `${url.replace('//', '//******@')}/@a`;
  expect(value('s')).toMatchObject([{ key: shown, item: shown, ok: true }]);
  expect(logins).toEqual([`Basic ${btoa('me:hunter2')}`]);
});

it('leaves the other items alone when the list changes, and gives each reading to a pipeline', async () => {
  const hits = [];
  const url = await serve((request, response) => response.end(`${hits.push(request.url)}`));
  const sources = {
    s: { 'for-each': '${{ vars.paths }}', http: `${url}/\${{ item }}`, every: '1h' },
    counts: { data: '${{ s }}', pipeline: [{ group: { by: 'key', values: { n: 'count' } } }] },
  };
  const { data, value } = await runSources({ vars: { paths: ['a', 'b'] }, sources });
  await data.until(() => value('s')?.length === 2);
  data.setMasked('vars.paths', ['c', 'a']);
  await data.until(() => keysOf(value('s')).join() === 'c,a');
  expect(hits.map((hit) => hit.at(-1)).sort()).toEqual(['a', 'b', 'c']);
  data.source('s').refresh();
  const counts = () => Object.fromEntries(value('counts').map(({ key, n }) => [key, n]));
  await expect.poll(counts).toEqual({ a: 2, b: 1, c: 2 });
});

it('gives delta only the value of a reading, and keeps a row for each item', async () => {
  let count = 0;
  const url = await serve((_, response) => response.end(`{"n": ${5 * ++count}}`));
  const map = { 'for-each': [7], http: url, parse: 'json', every: '1h' };
  const sources = { map, changes: { data: '${{ map }}', pipeline: ['delta'] } };
  const { data, value } = await runSources({ sources });
  await data.until(() => value('changes')?.length > 0);
  data.source('map').refresh();
  await expect
    .poll(() => value('changes'))
    .toMatchObject([{ item: 7, code: 200, value: { n: 5 } }]);
});

it('redacts the items, and the keys and errors that are made from them', async () => {
  const s = {
    'for-each': ['token=abc1', 'token=abc2', { name: 'db', token: 'abc3' }],
    command: ['sh', '-c', 'echo "$0" >&2; echo "$0" | grep -q abc1', '${{ item | json }}'],
    redact: { fields: 'token' },
  };
  const { data, value } = await runSources({ sources: { s } }, { isLive: false });
  await data.settled();
  expect(value('s')).toMatchObject([
    { key: 'token=[redacted]', item: 'token=[redacted]', ok: true },
    { key: 'token=[redacted] (2)', ok: false },
    { key: 'db', item: { token: '[redacted]' } },
  ]);
  expect(JSON.stringify(value('s'))).not.toMatch(/abc/);
});

it('reads the others while more endpoints hang than there are slots', async () => {
  const url = await serve((request, response) => /hang/.test(request.url) || response.end('up'));
  const list = [...Array.from({ length: 20 }, (_, at) => `hang${at}`), 'good'];
  const s = { 'for-each': list, http: `${url}/\${{ item }}`, timeout: 0 };
  const { data, value } = await runSources({ sources: { s } });
  await data.until(() => value('s')?.length > 0);
  expect(keysOf(value('s'))).toEqual(['good']);
});

it('never runs more commands at once than its concurrency', async () => {
  const here = folder();
  const s = {
    'for-each': [1, 2, 3, 4],
    command: 'mkdir lock && sleep 0.05 && rmdir lock',
    cwd: here.path('.'),
    concurrency: 1,
  };
  const { data, value } = await runSources({ sources: { s } }, { isLive: false });
  await data.settled();
  expect(value('s').map(({ key, ok }) => ok && key)).toEqual(['1', '2', '3', '4']);
});

it('masks a secret in an item, its key and its reading, and still sends it', async () => {
  const here = folder({ token: 'hunter2hunter2' });
  const dashboard = {
    secrets: { token: { file: here.path('token') } },
    sources: {
      s: { 'for-each': ['x-${{ secrets.token }}'], command: ['echo', '${{ item | upper }}'] },
    },
  };
  const { data, value } = await runSources(dashboard, { isLive: false });
  await data.settled();
  expect(JSON.stringify(value('s'))).not.toMatch(/hunter2/i);
  expect(data.store.getUnmasked('s')[0].value).toBe('X-HUNTER2HUNTER2');
});

it('refuses a stream', async () => {
  const sources = { s: { 'for-each': [1], command: 'true', stream: true } };
  await expect(loadValid({ sources, layout: { type: 'text', data: '' } })).rejects.toThrow(
    /cannot stream/,
  );
});
