import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder, isRunning, readSource, readSourceAndExit, serve } from './support/cli.ts';

const HOSTILE = 'a b\'"; touch pwned; $(touch pwned)\n&x=/?#';

describe('a command', () => {
  it('runs beside the file that names it, with its env', async () => {
    const here = folder({
      'dashboard.yaml': { include: 'sub/more.yaml' },
      'sub/more.yaml': { sources: { it: { command: 'echo "$PWD $A"', env: { A: 1 } } } },
    });
    const { stdout } = await here.tui('data', 'dashboard.yaml');
    expect(JSON.parse(stdout)).toEqual({ it: `${here.path('sub')} 1` });
  });

  it.each([['printf %s ${{ vars.x }}'], [['printf', '%s', '${{ vars.x }}']]])(
    'gets a bound value as one word: %j',
    async (command) => {
      const { value, here } = await readSource({ command }, {}, { vars: { x: HOSTILE } });
      expect(value).toBe(HOSTILE);
      expect(existsSync(here.path('pwned'))).toBe(false);
    },
  );

  it.each([
    [{ command: 'echo oops >&2; exit 3' }, 'exit 3: oops'],
    [{ command: 'no-such-program' }, /exit 127: no-such-program: .*not found/],
    [{ command: ['no-such-program'] }, 'cannot run no-such-program: no such program'],
    [{ command: 'true', cwd: 'gone' }, 'gone does not exist'],
    [{ command: 'kill -9 $$' }, 'killed by SIGKILL'],
    [{ command: 'yes', 'max-bytes': 1024 }, 'over the limit of 1 KB; max-bytes changes it'],
    [{ command: 'echo ${{ env.NOT_SET_ANYWHERE }}' }, 'env.NOT_SET_ANYWHERE is not set'],
  ])('fails with its cause: %j', async (source, cause) => {
    const { code, stdout, stderr } = await readSource(source);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(cause);
  });

  it('accepts the exit codes that it is told to', async () => {
    expect(await readSource({ command: 'echo 0; exit 1', 'ok-exit': [0, 1] })).toMatchObject({
      code: 0,
      value: '0',
    });
  });

  it('ends on timeout with all its children, even those that resist or leave the group', async () => {
    const command = `trap '' TERM; sleep 100 & echo $! >> pids; setsid sleep 100 & echo $! >> pids; echo $$ >> pids; wait`;
    const { stderr, here } = await readSourceAndExit({ command, timeout: '1s' });
    expect(stderr).toContain('timed out after 1s');
    const pids = here.read('pids').trim().split('\n').map(Number);
    expect(pids).toHaveLength(3);
    await expect.poll(() => pids.filter(isRunning)).toEqual([]);
  });

  it('does not wait for a child left in the background, and ends it', async () => {
    const { value } = await readSourceAndExit({ command: 'sleep 100 & echo $!', parse: 'number' });
    expect(value).toBeGreaterThan(1);
    await expect.poll(() => isRunning(value)).toBe(false);
  });
});

describe('a file', () => {
  it('is parsed by its extension, and reshaped by jq', async () => {
    const files = { 'a.yml': 'items: [{n: 1}, {n: 2}]' };
    expect((await readSource({ file: 'a.yml', jq: '.items[0].n' }, files)).value).toBe(1);
    expect((await readSource({ file: 'a.yml', jq: '.items[].n' }, files)).value).toEqual([1, 2]);
    expect((await readSource({ file: 'a.yml', jq: 'empty' }, files)).value).toBe(null);
  });

  it.each([
    ['gone.json', 'cannot read gone.json: no such file'],
    ['.', 'it is a folder'],
    ['/dev/zero', 'over the limit of 64 MB'],
  ])('%s fails with its cause', async (file, cause) => {
    expect((await readSource({ file })).stderr).toContain(cause);
  });
});

describe('jq', () => {
  it('gets text as a string', async () => {
    expect((await readSource({ command: 'echo a,b', jq: 'split(",")' })).value).toEqual(['a', 'b']);
  });

  it('says so when it wants data and gets text, unless there is none at all', async () => {
    const [text, none] = await Promise.all([
      readSource({ command: 'echo a,b', jq: 'map(.a)' }),
      readSource({ command: 'true', jq: 'map(.a)' }),
    ]);
    expect(text.stderr).toContain('It was given text: set parse');
    expect([none.stderr, none.value]).toEqual(['', null]);
  });

  it('reports a failure in its own words', async () => {
    expect((await readSourceAndExit({ data: 1, jq: '.a' })).stderr).toContain(
      'jq: Cannot index number with',
    );
  });
});

describe('a request', () => {
  const echo = (request, response) => {
    const { url, method, headers } = request;
    request
      .toArray()
      .then((chunks) =>
        response.end(JSON.stringify({ url, method, headers, body: chunks.join('') })),
      );
  };

  it('encodes bound values, except one that begins the URL', async () => {
    const vars = { base: await serve(echo), x: HOSTILE };
    const source = {
      http: '${{ vars.base }}/a/${{ vars.x }}?k=1',
      query: { q: '${{ vars.x }}' },
      headers: { 'X-A': '${{ vars.x }}' },
    };
    const { value } = await readSource(source, {}, { vars });
    const url = new URL(value.url, vars.base);
    expect(url.pathname.split('/').map(decodeURIComponent)).toEqual(['', 'a', HOSTILE]);
    expect([...url.searchParams]).toEqual([
      ['k', '1'],
      ['q', HOSTILE],
    ]);
    expect(value.headers['x-a']).toBe(HOSTILE.replace('\n', ' '));
  });

  it('posts a body as JSON', async () => {
    const { value } = await readSource({ http: await serve(echo), body: { a: '${{ 1 + 1 }}' } });
    expect(value).toMatchObject({
      method: 'POST',
      body: '{"a":2}',
      headers: { 'content-type': 'application/json' },
    });
  });

  it('fails with the status', async () => {
    const http = await serve((_, response) => response.writeHead(503).end());
    expect((await readSourceAndExit({ http })).stderr).toContain('HTTP 503 Service Unavailable');
  });
});

describe('tui data', () => {
  const sources = {
    first: { command: 'echo 20', parse: 'number' },
    second: { command: 'echo ${{ first + vars.add }}' },
    other: { command: 'touch ran' },
  };

  it('runs only what the named source needs, with vars from flags', async () => {
    const here = folder({ 'd.yaml': { vars: { add: 1 }, sources } });
    expect(await here.tui('data', 'd.yaml', 'second', '--var', 'add=2')).toMatchObject({
      code: 0,
      stdout: '"22"\n',
    });
    expect(existsSync(here.path('ran'))).toBe(false);
  });

  it('names a source written in place after its node', async () => {
    const here = folder({
      'd.yaml': { layout: { type: 'text', title: 'Hi', source: { command: 'echo hi' } } },
    });
    expect(JSON.parse((await here.call('data', 'd.yaml')).stdout)).toEqual({ Hi: 'hi' });
  });

  it('describes this machine', async () => {
    const { value } = await readSource({ system: true });
    expect(Object.keys(value)).toEqual([
      'cpu',
      'memory',
      'load',
      'disks',
      'network',
      'processes',
      'host',
    ]);
    expect(value.processes.map(({ pid }) => pid)).toContain(process.pid);
  });

  it('takes a misspelt source or var for wrong usage', async () => {
    const here = folder({ 'd.yaml': { vars: { add: 1 }, sources } });
    expect(await here.tui('data', 'd.yaml', 'frist')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"first"?'),
    });
    expect(await here.tui('data', 'd.yaml', '--var', 'ad=1')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"add"?'),
    });
  });
});
