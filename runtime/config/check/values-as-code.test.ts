import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { readSource } from '../../../test/support/cli.ts';
import { load } from '../../../test/support/mount.ts';
import { INTERPRETERS } from './interpreters.ts';

/** `@` stands for a binding. */
async function problemsOf(top) {
  const dashboard = { vars: { v: 'x' }, layout: { type: 'text' }, ...top };
  return (await load(JSON.stringify(dashboard).replaceAll('@', '${{ vars.v }}'))).problems;
}
const messagesOf = async (top) =>
  (await problemsOf(top)).map(({ severity, message }) => `${severity}: ${message}`);
const ofSource = (source) => messagesOf({ sources: { a: source } });

it.each([
  ['sh', "sh -c 'echo @'"],
  ['bash', ['/bin/bash', '-o', 'pipefail', '-lc', 'echo @']],
  ['sh', 'sudo -u app env A=1 timeout 5 sh -c "echo @"'],
  ['sh', 'docker --context=@ exec -it web sh -c "ls @"'],
  ['sh', 'kubectl exec -n @ web -- sh -c "ls @"'],
  ['sh', 'find . -name @ -exec sh -c "ls @" \\;'],
  ['sh', 'ls | xargs -n1 sh -c "echo @"'],
  ['sh', 'echo @ | xargs -I{} sh -c "echo {}"'],
  ['sh', 'echo @ | xargs sh -c'],
  ['sh', 'echo ls @ | sh'],
  ['bash', 'ssh host bash -s <<END\nls @\nEND'],
  ['eval', 'if true; then x=$(eval echo @); fi'],
  ['eval', 'c="ls @"; eval "$c"'],
  ['trap', "trap 'rm @' EXIT"],
  ['ssh', 'ssh -p 22 @ tail @'],
  ['ssh', ['ssh', 'host', 'tail', '@']],
  ['su', 'su app -c "ls @"'],
  ['flock', 'flock -w 5 @ -c "ls @"'],
  ['sh', 'flock lock sh -c "ls @"'],
  ['awk', "ps | awk -F: '/@/ {print}'"],
  ['python3', ['python3', '-c', 'print("@")']],
  ['python3', 'python3 - <<END\nprint("@")\nEND'],
  ['node', 'node -e "console.log(@)"'],
  ['perl', "perl -ne 'print if /@/' log"],
  ['psql', `psql shop -Atc "select '@'"`],
  ['psql', ['psql', "--command=select '@'"]],
  ['psql', `echo "select '@'" | psql shop`],
  ['mysql', `docker compose exec db mysql -u root -e "select '@'"`],
  ['sqlite3', ['sqlite3', '-json', '@', "select '@'"]],
])('warns that %s runs the value in %j', async (program, command) => {
  expect(await ofSource({ command })).toEqual([
    expect.stringMatching(`^warning: ${program} reads this value as .* as in `),
  ]);
});

it.each([
  ['sh script.sh -c @'],
  [['sh', '-c', 'echo "$1"', 'sh', '@']],
  ['ssh -i @ -p @ @ uptime'],
  ['ssh host "ls $(printf %q @)"'],
  ["awk -v n=@ -F @ '{print n}' @"],
  ['awk -f report.awk @'],
  ['python3 report.py -c @'],
  ['echo @ | python3 -m json.tool'],
  ['echo @ | python3 -mjson.tool'],
  ['echo @ | xargs sh -c \'echo "$1"\' sh'],
  ['psql -h @ -d @ -c "select 1"'],
  ['sqlite3 @ "select 1"'],
  ['grep -c @ log | sh'],
  ['echo sh -c @'],
  ['flock @ grep -c @ log'],
  ['sudo systemctl status ssh @ @'],
  ['docker logs mysql -e @'],
  ['docker exec -it @ sh'],
  ['kubectl exec @ -c @ -- ls @'],
  ['sh -c "head -c ${{ screen.width }} ${{ \'log\' }}"'],
  ['# eval @'],
])('finds no fault with %j', async (command) => {
  expect(await ofSource({ command })).toEqual([]);
});

it('looks at every place that takes a command', async () => {
  const text = 'eval @';
  const sources = {
    a: { command: 'ls', transform: text },
    b: { init: 'sh', setup: [text], command: [text] },
    c: { init: ['ssh', 'host', '@'], command: 'ls' },
  };
  const keys = { a: [{ run: text }, { test: ['sh', '-c', '@'] }, { exec: text }] };
  expect(await messagesOf({ sources, keys })).toEqual(
    Array(7).fill(expect.stringContaining('as code')),
  );
});

it('points at the binding that is code, and not at another like it', async () => {
  const text =
    'vars: {v: x}\nlayout: {type: text}\nkeys:\n  a:\n    run: ssh ${{ vars.v }} ls ${{ vars.v }}';
  expect((await load(text)).problems).toMatchObject([{ line: 5, column: 31 }]);
});

describe('the safe form that a warning shows', () => {
  const VALUE = `it's "a" $(echo no) \\n; --`;
  const exampleOf = ({ advice }) => advice.split(' as in ')[1];
  const has = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

  it.each(INTERPRETERS.map(exampleOf))('gets no warning: %s', async (example) => {
    expect(await ofSource({ command: example.replace('${{ … }}', '@') })).toEqual([]);
  });

  it.each(['sh', 'eval', 'python3', 'node', 'perl', 'sqlite3'].filter(has))(
    'works for %s',
    async (program) => {
      const example = exampleOf(INTERPRETERS.find(({ name }) => name.test(program)));
      const command = example
        .replace('…', 'vars.v')
        .replace('FILE', ':memory:')
        .replace('echo', 'printf %s');
      const { value } = await readSource({ command, parse: 'text' }, {}, { vars: { v: VALUE } });
      expect(value.trim()).toBe(VALUE);
    },
  );
});

describe('with init', () => {
  it.each(
    ['sh', 'echo hello; A=1 exec env B=2 bash --norc', ['busybox', 'sh', '-i'], '$SHELL'].map(
      (init) => [init],
    ),
  )('%j is a shell', async (init) => {
    expect(await ofSource({ init, command: 'echo @' })).toEqual([]);
  });

  it.each([
    ['sqlite3', 'select @;', /gets a shell variable's name.*parameter set/],
    ['psql shop', ['select @;'], /can run as code.*psql -v/],
    ['ssh host', 'ls @', /not a local shell/],
    ['docker exec -i web sh', 'ls @', /not a local shell/],
    ['bc', '@ + 1', /command: \[PROGRAM/],
  ])('%j is not', async (init, command, message) => {
    expect(await ofSource({ init, command })).toEqual([expect.stringMatching(message)]);
  });

  it('the lines of a list are shell text', async () => {
    const source = {
      init: 'sh',
      command: ['x="${{ vars.v }}', '"', 'echo ${{ vars.v }} "$x"'],
      parse: 'text',
    };
    const { value } = await readSource(source, {}, { vars: { v: 'x; echo ran' } });
    expect(value.trim()).toBe('x; echo ran x; echo ran');
  });

  it('a value that setup keeps is not evaluated by the command', async () => {
    const source = { init: 'sh', setup: ['n=${{ vars.v }}'], command: 'echo $((n))' };
    const { stderr } = await readSource(source, {}, { vars: { v: 'a[$(echo ran)]' } });
    expect(stderr).toContain('could run a command');
  });
});
