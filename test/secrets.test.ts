import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder, serve } from './support/cli.ts';

const TOKEN = 'tok"en/9f8e7d6c5b4a 3210-abcdefghijklmnopqrstuvwxyz';
const env = { TOKEN };
const secrets = { token: { env: 'TOKEN' } };

it('comes from the environment, a file or a command, and reaches a server whole', async () => {
  const seen = [];
  const http = await serve((request, response) =>
    response.end(String(seen.push(request.headers['x-all']))),
  );
  const dashboard = {
    secrets: { ...secrets, filed: { file: 'key' }, asked: { command: 'echo from-command' } },
    sources: {
      derived: { data: '${{ secrets.token }}' },
      it: {
        http,
        headers: { 'x-all': '${{ derived }} ${{ secrets.filed }} ${{ secrets.asked }}' },
      },
    },
  };
  const { stdout } = await folder({ 'd.yaml': dashboard, key: 'from-file\n' }).tuiWith(
    { env },
    'data',
    'd.yaml',
  );
  expect(seen).toEqual([`${TOKEN} from-file from-command`]);
  expect(JSON.parse(stdout)).toEqual({ derived: '******', it: '1' });
});

it('is masked on the screen, in values, in errors and in the log, in every form', async () => {
  const http = await serve((request, response) => response.end(request.url));
  const commands = {
    plain: { command: 'echo ${{ secrets.token }}' },
    streamed: { command: 'echo ${{ secrets.token }}', stream: true },
    encoded: { command: 'printf user:%s ${{ secrets.token }} | base64 | tr -d "\\n"' },
    keyed: { data: '${{ secrets.token }}', jq: '{(.): tojson}' },
    url: { http: `${http}/\${{ secrets.token }}` },
    stderr: { command: 'echo ${{ secrets.token }} >&2; false' },
    quoted: { command: 'echo ${{ secrets.token }}', parse: 'number' },
    jq: { command: 'echo ${{ secrets.token }}', jq: '. + 1' },
  };
  const children = [
    ...Object.keys(commands).map((source) => ({ type: 'text', source })),
    {
      type: 'text',
      data: '${{ secrets.token | truncate(20) }} ${{ env.TOKEN | upper }} ${{ status.stderr.error }}',
    },
  ];
  const here = folder({
    'd.yaml': { secrets, sources: commands, layout: { type: 'column', children } },
  });
  const flags = ['d.yaml', '--log-file', 'log', '--log-level', 'trace'];
  const results = [
    await here.tuiWith({ env }, 'snapshot', ...flags),
    await here.tuiWith({ env }, 'data', ...flags),
  ];
  const written = [...results.flatMap(({ stdout, stderr }) => [stdout, stderr]), here.read('log')];
  for (const text of written) {
    expect(text).toContain('******');
    expect(text).not.toMatch(/9f8e|abcdef|tok\\*"en/i);
    expect(text).not.toContain(Buffer.from(`user:${TOKEN}`).toString('base64').slice(16, 28));
  }
});

it.each([
  [
    'env: NOT_SET_ANYWHERE',
    '2:12: secret "a" is missing: the environment variable NOT_SET_ANYWHERE is not set',
  ],
  ['file: gone', '2:13: secret "a" is missing: cannot read gone: no such file'],
  ['command: exit 3', '2:16: secret "a" is missing: exit 3'],
  ['command: "true"', '2:16: secret "a" is missing: it is empty'],
  ['env: A, file: b', '2:6: a secret has one of env, file or command'],
])('is a located error when missing: %s', async (written, message) => {
  const { code, stderr } = await folder({ 'd.yaml': `secrets:\n  a: {${written}}\n` }).call(
    'data',
    'd.yaml',
  );
  expect([code, stderr.split('\n')[0]]).toEqual([1, `d.yaml:${message}`]);
});

it('has its command left unrun by validate', async () => {
  const here = folder({
    'd.yaml': { secrets: { a: { command: 'touch ran' } }, layout: { type: 'text' } },
  });
  expect((await here.call('validate', 'd.yaml')).code).toBe(0);
  expect(existsSync(here.path('ran'))).toBe(false);
});
