import { appendFileSync, renameSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder, isRunning, readSource, readSourceAndExit } from './support/cli.ts';
import { CLI, startProgram } from './support/pty.ts';

const showing = (source, data = "${{ it | join('|') }}") => ({
  sources: { it: { parse: 'lines', ...source } },
  layout: { type: 'text', title: 'T', data },
});

describe('a stream holds', () => {
  it.each([
    [{ parse: 'lines', keep: 2 }, 'a\\nb\\nc', ['b', 'c']],
    [{ keep: 2 }, 'a\\nb\\nc\\n', 'b\nc'],
    [{ parse: 'number' }, '1\\n2%%\\n\\n', 2],
    [{ parse: 'json', jq: '.n' }, '{"n":1}\\n{"n":2}\\n', 2],
    [{ parse: 'jsonl', jq: 'map(.n)' }, '{"n":1}\\nnoise\\n{"n":2}\\n', [1, 2]],
    [
      { parse: 'regex', pattern: '(?P<k>\\w)=(?<v>\\d)?' },
      'a=1 b=\\n-\\n',
      [
        { k: 'a', v: '1' },
        { k: 'b', v: null },
      ],
    ],
    [
      { parse: 'columns', keep: 2 },
      'A B\\n1 2\\n3 4\\nA B\\n5 6\\n',
      [
        { A: '3', B: '4' },
        { A: '5', B: '6' },
      ],
    ],
    [{ parse: 'lines', sample: '50%' }, 'a\\nb\\nc\\nd\\n', ['a', 'c']],
    [{ parse: 'lines', sample: '3/h' }, 'a\\nb\\nc\\nd\\n', ['a', 'b', 'c']],
  ])('with %j', async (options, output, expected) => {
    const { value, code } = await readSource({
      command: `printf '${output}'`,
      stream: true,
      ...options,
    });
    expect({ value, code }).toEqual({ value: expected, code: 0 });
  });

  it('no more of a line than 1 MB, nor in all than max-bytes', async () => {
    const command = "head -c 3000000 /dev/zero | tr '\\0' x; echo; echo end";
    const long = await readSource({ command, stream: true, parse: 'lines', jq: 'map(length)' });
    expect(long.value).toEqual([1024 * 1024, 3]);
    const many = await readSource({
      command: 'seq 1000 9999',
      stream: true,
      parse: 'lines',
      'max-bytes': 40,
    });
    expect(many.value).toEqual(Array.from({ length: 10 }, (_, at) => String(9990 + at)));
  });
});

describe('tui data ends on a stream', () => {
  it('that pauses, and ends its process', async () => {
    const { value, code } = await readSourceAndExit({
      command: 'echo $$; exec sleep 100',
      stream: true,
      parse: 'number',
    });
    expect(code).toBe(0);
    await expect.poll(() => isRunning(value)).toBe(false);
  });

  it('that floods', async () => {
    expect(
      await readSourceAndExit({ command: 'yes', stream: true, keep: 2, parse: 'lines' }),
    ).toMatchObject({ code: 0, value: ['y', 'y'] });
  });

  it('that fails', async () => {
    expect((await readSource({ command: 'echo lost >&2; exit 4', stream: true })).stderr).toContain(
      'exit 4: lost',
    );
  });
});

it('starts a streaming command again when it ends, and keeps its records', async () => {
  // It fails until the test has seen the failure, however late the test looks.
  const command = `echo . >> runs; n=$(wc -l < runs); test $n -le 2 && echo run$((n))
    test $n -ge 3 && test -e mended && echo last && exec sleep 100; exit 9`;
  const here = folder({ 'dashboard.yaml': showing({ command, stream: true, every: '100ms' }) });
  const app = here.run();
  await app.waitFor('stale: exit 9');
  here.write('mended', '');
  await app.waitFor((text) => text.includes('run1|run2|last') && !text.includes('stale'));
});

it('gives a history a point for each line', async () => {
  const layout = {
    type: 'stat',
    change: true,
    source: { command: 'printf "5\\n12\\n"', stream: true, parse: 'number' },
  };
  expect((await folder({ 'd.yaml': { layout } }).call('snapshot', 'd.yaml')).stdout).toMatch(
    /12[\s\S]*7/,
  );
});

describe('follow', () => {
  it('goes on through late creation, split writes, rotation and truncation', async () => {
    const here = folder({ 'dashboard.yaml': showing({ file: 'logs/app.log', follow: true }) });
    const log = here.path('logs/app.log');
    const app = here.run();
    await app.waitFor('no such file');
    here.write('logs/app.log', 'a\n');
    await app.waitFor('│ a ');
    const wide = Buffer.from('検索\n');
    appendFileSync(log, Buffer.concat([Buffer.from('b\n'), wide.subarray(0, 4)]));
    await app.waitFor('a|b ');
    appendFileSync(log, wide.subarray(4));
    await app.waitFor('a|b|検索 ');
    renameSync(log, `${log}.1`);
    appendFileSync(`${log}.1`, 'old\n');
    here.write('logs/app.log', 'new\n');
    await app.waitFor('a|b|検索|old|new ');
    here.write('logs/app.log', 'longer than before\n');
    await app.waitFor('a|b|検索|old|new|longer than before ');
    here.write('logs/app.log', 'z\n');
    await app.waitFor('before|z ');
  });

  it('reads only the tail of a huge file', async () => {
    const here = folder({
      'd.yaml': showing({ file: 'huge', follow: true, keep: 2 }),
      huge: 'first line\n'.repeat(100),
    });
    truncateSync(here.path('huge'), 2 ** 30);
    appendFileSync(here.path('huge'), '\na\nb\nc\n');
    expect(JSON.parse((await here.call('data', 'd.yaml', 'it')).stdout)).toEqual(['b', 'c']);
    expect(JSON.parse((await here.call('data', 'd.yaml', 'it', '--metrics')).stdout).bytes).toBe(4);
  });

  it("keeps the header, and the encoding, from the file's start", async () => {
    const files = { t: Buffer.from('\ufeffA B\r\n1 2\r\n3 é\r\n', 'utf16le') };
    const { value } = await readSource(
      { file: 't', follow: true, keep: 1, parse: 'columns' },
      files,
    );
    expect(value).toEqual([{ A: '3', B: 'é' }]);
  });
});

describe('stdin', () => {
  it('is read to its end by tui data', async () => {
    const input = Array.from({ length: 200_000 }, (_, at) => `${at}\n`).join('');
    const here = folder({ 'd.yaml': showing({ stdin: true, keep: 2 }) });
    expect(JSON.parse((await here.tuiWith({ input }, 'data', 'd.yaml', 'it')).stdout)).toEqual([
      '199998',
      '199999',
    ]);
  });

  it('leaves the keys to the terminal, and survives a reload that changes its source', async () => {
    const here = folder({ 'dashboard.yaml': showing({ stdin: true }) });
    const app = startProgram('/bin/sh', ['-c', 'seq 3 | "$0" "$1" run', process.execPath, CLI], {
      cwd: here.root,
    });
    await app.waitFor('1|2|3');
    here.write('dashboard.yaml', showing({ stdin: true, parse: 'jsonl', jq: 'map(. * 2)' }));
    await app.waitFor('2|4|6');
    app.press('q');
    expect((await app.exited).exitCode).toBe(0);
  });

  it('says so when nothing is piped', async () => {
    await folder({ 'dashboard.yaml': showing({ stdin: true }) })
      .run()
      .waitFor('nothing is piped in');
  });
});

it('gives a command a terminal with pty', async () => {
  const command = 'test -t 1 && echo terminal || echo pipe';
  expect((await readSourceAndExit({ command, pty: true })).value).toBe('terminal');
  expect((await readSource({ command })).value).toBe('pipe');
  expect((await readSource({ command: 'echo why; exit 2', pty: true })).stderr).toContain(
    'exit 2: why',
  );
});

describe('init', () => {
  it.each([
    ['a shell', { init: 'echo greeting; exec sh', command: 'n=$((n + 1)); echo $n' }],
    ['a prompt, in a pty', { init: ['sh', '-i'], command: 'n=$((n + 1)); echo $n', pty: true }],
    [
      "Node's prompt, in a pty",
      {
        init: [process.execPath, '-i'],
        command: 'globalThis.n = (globalThis.n ?? 0) + 1',
        pty: true,
      },
    ],
  ])('keeps %s alive between samples', async (_, source) => {
    const dashboard = showing({ ...source, parse: 'number', every: '50ms' }, 'n is ${{ it }}.');
    await folder({ 'dashboard.yaml': dashboard })
      .run()
      .waitFor(/n is (?:[3-9]|\d\d+)\./);
  });

  it('passes bound values in the environment', async () => {
    const source = { init: 'A=${{ vars.a }} sh', command: 'echo "$A" ${{ vars.b }}' };
    expect((await readSource(source, {}, { vars: { a: 'x  y', b: '$(z)' } })).value).toBe(
      'x  y $(z)',
    );
  });

  it.each([
    [{ init: 'echo refused >&2; exit 5', command: 'x' }, 'the init program ended, exit 5: refused'],
    [{ init: 'sh', command: 'echo mistake >&2' }, 'failed: mistake'],
    [{ init: 'sh', command: 'true', timeout: '1s' }, 'timed out'],
  ])('fails with its cause: %j', async (source, cause) => {
    expect((await readSource(source)).stderr).toContain(cause);
  });

  it('ends with the dashboard', async () => {
    const { value } = await readSourceAndExit({ init: 'sh', command: 'echo $$', parse: 'number' });
    await expect.poll(() => isRunning(value)).toBe(false);
  });
});

it.each([false, true])('redacts fields and patterns (stream: %s)', async (stream) => {
  const line = JSON.stringify({ user: { Password: 7 }, note: 'password=abc card 4111-1111', n: 1 });
  const redact = { fields: 'password', patterns: ['\\d{4}-\\d{4}'] };
  const { value } = await readSource(
    { command: 'cat in', parse: 'jsonl', stream, redact },
    { in: line },
  );
  expect(value).toEqual([
    { user: { Password: '[redacted]' }, note: 'password=[redacted] card [redacted]', n: 1 },
  ]);
});

it('derives from the whole of a stream, when that comes in several pieces', async () => {
  const here = folder({
    'app.log': `${'x'.repeat(100)}\n`.repeat(5000),
    'd.yaml': {
      sources: {
        lines: { file: 'app.log', follow: true, parse: 'lines' },
        count: { data: '${{ lines }}', jq: 'length' },
      },
    },
  });
  expect((await here.call('data', 'd.yaml', 'count')).stdout).toBe('5000\n');
});
