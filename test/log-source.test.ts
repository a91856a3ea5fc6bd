import { describe, expect, it } from 'vitest';
import { folder, readSource } from './support/cli.ts';

const messages = (records) => records.map(({ message }) => message);

describe.each([false, true])('parse: log (stream: %s)', (stream) => {
  const read = async (lines: string[], more = {}) =>
    (
      await readSource(
        { command: 'cat in', parse: 'log', stream, ...more },
        { in: lines.join('\n') },
      )
    ).value;

  it('redacts fields and patterns wherever the line had them, and leaves the time alone', async () => {
    const lines = [
      'time=2024-01-15T12:00:00Z msg="code 12:34" token=abc password=def user=u1',
      'INFO \x1b[36mpassword\x1b[0m=def',
      'INFO \x1b[36mtoken\x1b[0m=abc',
      'INFO \x1b[36mharmless',
    ];
    const redact = { fields: 'password', patterns: ['token=\\w+', '\\d\\d:\\d\\d'] };
    const records = await read(lines, { redact });
    expect(records[0]).toMatchObject({
      time: '2024-01-15T12:00:00.000Z',
      fields: { token: '[redacted]', password: '[redacted]', user: 'u1' },
    });
    expect(messages(records)).toEqual([
      'code [redacted]',
      'password=[redacted]',
      '[redacted]',
      '\x1b[36mharmless',
    ]);
  });

  it('samples whole records', async () => {
    const lines = [1, 2, 3].flatMap((n) => [`ERROR no ${n}`, '\tat a.B.c(B.java:1)']);
    expect(messages(await read(lines, { sample: '50%' }))).toEqual([
      'no 1\n\tat a.B.c(B.java:1)',
      'no 3\n\tat a.B.c(B.java:1)',
    ]);
  });
});

it('counts the level of every record once, those that are dropped and those that grow', async () => {
  const command = `yes 'WARN hm' | head -50000; echo 'ERROR no'; until [ -e go ]; do sleep 0.02; done
    printf '\\tat a.B.c(B.java:1)\\n'; sleep 60`;
  const data =
    '${{ status.app.levels.warning }} ${{ status.app.levels.error }} ${{ app | length }} ${{ app[-1].message }}';
  const here = folder({
    'dashboard.yaml': {
      sources: { app: { command, stream: true, parse: 'log', keep: 10 } },
      layout: { type: 'text', data },
    },
  });
  const app = here.run();
  await app.waitFor('50000 1 10 no');
  here.write('go', '');
  await app.waitFor(/50000 1 10 no\s+at a\.B\.c/);
});
