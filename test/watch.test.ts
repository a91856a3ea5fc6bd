import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { folder } from './support/cli.ts';
import { start } from './support/pty.ts';

it('shows a command in a fitting widget, and runs it again and again', async () => {
  const here = folder({ rows: 'NAME   STATE\nweb    up\n' });
  const app = start(['watch', '-n', '50ms', 'cat', '-s', 'rows'], { cwd: here.root });
  await app.waitFor(/cat -s rows[\s\S]*web +up[\s\S]*s sort/);
  here.replace('rows', 'NAME   STATE\nweb    down\n');
  await app.waitFor(/web +down/);
  app.press('q');
  expect((await app.exited).exitCode).toBe(0);
});

it.each([
  ['text', 'echo all tests pass', /all tests pass/],
  ['a table', 'printf "name,size\\nweb,2\\n"', /web +2/],
  ['a chart', 'echo 12ms', /● 12 ms/],
  ['JSON that comes with progress', `echo 50% >&2; echo '[{"a": "web"}]'`, /›web/],
])('shows a failure, or unreadable output, in place of %s', async (_, script, widget) => {
  const here = folder({ script });
  const app = start(['watch', '-n', '50ms', 'sh script'], { cwd: here.root });
  await app.waitFor(widget);
  here.replace('script', 'echo FAILED: login; echo 1 error >&2; exit 3');
  await app.waitFor(/exit 3[\s\S]*FAILED: login.*\n.*1 error/);
  expect(app.rows().join('\n')).not.toMatch(widget);
  here.replace('script', `printf 'No luck\\n"a,b" c,d,e\\n'`);
  await app.waitFor(/^[^\n]*sh script.*\n.*No luck.*\n.*"a,b" c,d,e/);
  here.replace('script', script);
  await app.waitFor(widget);
});

it.each([
  ['echo FAILED; echo why >&2; exit 2', /exit 2[\s\S]*│ FAILED.*\n│ why/, 0],
  ['echo 7; echo why >&2; exit 2', /exit 2[\s\S]*│ 7.*\n│ why/, 0],
  ['echo why >&2; exit 2', /exit 2[\s\S]*│ why/, 1],
  ['echo 0; exit 1', /exit 1[\s\S]*● 0/, 0],
])('shows a first run that fails: %s', async (script, shown, code) => {
  const result = await folder({ script }).tui('watch', 'sh script');
  expect(result).toMatchObject({ code, stdout: expect.stringMatching(shown) });
});

it('prints YAML that runs the same command, whatever its words hold', async () => {
  const here = folder();
  const words = ['echo', 'two  spaces', '${{ env.HOME }}', '{red}$HOME ${X}'];
  const { stdout } = await here.tui('watch', '--print', '--theme', 'nord', '--', ...words);
  expect(parse(stdout).theme).toBe('nord');
  here.write('dashboard.yaml', stdout);
  const [title, line] = (await here.tui('snapshot', 'dashboard.yaml')).stdout.split('\n');
  expect(title).toContain(' echo two spaces ${{ env.HOME }} {red}$HOME ${X} ');
  expect(line).toContain(' two  spaces ${{ env.HOME }} {red}$HOME ${X} ');
});

it('finds out that a command is a stream, or fails with something to say', async () => {
  const sourceOf = async (...args) =>
    parse((await folder().tui('watch', '--print', ...args)).stdout).sources.output;
  const [stream, count, told] = await Promise.all([
    sourceOf('echo 1; sleep 60'),
    sourceOf('-n', '5', 'echo 0; exit 1'),
    sourceOf('--stream', 'sleep', '60'),
  ]);
  expect(stream).toEqual({ command: 'echo 1; sleep 60', stream: true, parse: 'number' });
  expect(count).toMatchObject({ command: 'echo 0; exit 1', every: '5s', 'ok-exit': 'any' });
  expect(told).toEqual({ command: 'sleep 60', stream: true, parse: 'log' });
});

it.each([
  [['no-such-program'], 1, 'no-such-program: '],
  [['no-such-program', 'a b'], 1, 'cannot run no-such-program: no such program'],
  [['--type', 'guage', 'date'], 2, 'did you mean "gauge"?'],
  [['--type', 'row', 'date'], 2, 'the type "row" cannot show'],
  [['--theme', 'nrod', 'no-such-program'], 1, 'did you mean "nord"?'],
  [['-n', 'soon', 'date'], 2, 'Give a duration'],
])('refuses watch %j', async (args, code, message) => {
  const result = await folder().tui('watch', ...args);
  expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringContaining(message) });
});

it('with no arguments, runs dashboard.yaml or shows how to start', async () => {
  const here = folder();
  expect(await here.tui()).toMatchObject({ code: 0, stdout: expect.stringContaining('tui init') });
  here.write('dashboard.yaml', 'layout: {type: text, data: mine}');
  expect(await here.tui()).toMatchObject({ code: 0, stdout: expect.stringMatching(/^mine/) });
  expect(await here.tui('system')).toMatchObject({
    code: 2,
    stderr: 'tui: unknown command "system": to run it, write "tui run system"\n',
  });
});
