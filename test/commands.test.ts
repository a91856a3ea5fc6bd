import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { folder } from './support/cli.ts';

const HELLO = 'title: Café\nlayout:\n  type: text\n  data: |\n    {red}héllo{/}\n    検索\n';

describe('validate', () => {
  it('locates each problem, shows its line, and runs nothing', async () => {
    const here = folder({
      'd.yaml': 'include: sub/part.yaml\nlayout:\n  type: guage\n',
      'sub/part.yaml': 'sources:\n  a:\n    command: touch ran\n    jq: .a | nope\n',
    });
    const { code, stdout, stderr } = await here.tui('validate', 'd.yaml');
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr.split('\n')).toEqual([
      'd.yaml:3:9: unknown type "guage": did you mean "gauge"?',
      '  3 |   type: guage',
      '    |         ^^^^^',
      'sub/part.yaml:4:9: jq: nope/0 is not defined',
      '  4 |     jq: .a | nope',
      '    |         ^^^^^^^^^',
      '',
    ]);
    expect(existsSync(here.path('sub/ran'))).toBe(false);
  });

  it('tells themes from dashboards, and reports as JSON', async () => {
    const here = folder({ 'd.yaml': HELLO, 't.yaml': 'colors:\n  primary: bleu\n' });
    const { code, stdout } = await here.call('validate', 'd.yaml', 't.yaml', '--format', 'json');
    const message = 'unknown colour "bleu": did you mean "blue"?';
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      valid: false,
      problems: [{ file: 't.yaml', line: 2, column: 12, severity: 'error', message }],
    });
  });

  it.each([
    [{ 'd.yml': HELLO }, 'd.yaml:1:1: cannot read d.yaml: no such file: did you mean "d.yml"?'],
    [
      { 'd.yaml': 'include: [b.yaml]', 'b.yaml': 'include: d.yaml' },
      'b.yaml:1:10: files include each other in a cycle: d.yaml → b.yaml → d.yaml',
    ],
    [{ 'd.yaml': 'include: gone/b.yaml' }, 'd.yaml:1:10: cannot read gone/b.yaml: no such file'],
    [
      { 'd.yaml': 'extends: ./b.yaml', 'b.yaml': 'extends: ./d.yaml' },
      'b.yaml:1:10: themes extend each other in a cycle: d.yaml → b.yaml → d.yaml',
    ],
    [
      { 'd.yaml': 'colors: {primary: info, info: primary}' },
      'd.yaml:1:19: colors refer to each other in a cycle: primary → info → primary',
    ],
    [
      { 'd.yaml': 'colors:\n  primary: #3498db\n' },
      'd.yaml:2:12: YAML reads #3498db as a comment: put it in quotes, as "#3498db"',
    ],
    [{ 'd.yaml': `# ${'x'.repeat(6_000_000)}` }, 'd.yaml:1:1: this file is over the limit of 5 MB'],
  ])('explains case %#', async (files, expected) => {
    const { code, stderr } = await folder(files).call('validate', 'd.yaml');
    expect(code).toBe(1);
    expect(stderr.split('\n').filter((line) => /^\S/.test(line))).toEqual([expected]);
  });
});

describe('snapshot', () => {
  it.each([
    ['clean', HELLO],
    ['with a byte-order mark', `\ufeff${HELLO}`],
    ['in UTF-16', Buffer.from(`\ufeff${HELLO}`, 'utf16le')],
    ['with CRLF', HELLO.replaceAll('\n', '\r\n')],
  ])('draws a file %s', async (_, content) => {
    const result = await folder({ 'd.yaml': content }).call('snapshot', 'd.yaml', '--size', '20x5');
    expect(result).toEqual({ code: 0, stdout: 'héllo\n検索\n\n\n Café\n', stderr: '' });
  });

  it('prints ANSI and SVG in the chosen theme', async () => {
    const here = folder({
      'd.yaml': { layout: { type: 'text', data: '{primary}a<b' } },
      't.conf': 'primary = #010203',
    });
    const print = async (format) =>
      (await here.call('snapshot', 'd.yaml', '--theme', 't.conf', '--format', format)).stdout;
    expect(await print('ansi')).toContain('38;2;1;2;3ma<b');
    expect(await print('svg')).toMatch(/^<svg[\s\S]*#010203[\s\S]*a&lt;b/);
  });

  it('still prints the frame when a source fails, and exits with 1', async () => {
    const layout = { type: 'text', source: { command: 'echo broken >&2; false' } };
    const { code, stdout, stderr } = await folder({ 'd.yaml': { layout } }).tui(
      'snapshot',
      'd.yaml',
    );
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: 'tui: source "text" failed: exit 1: broken\n',
    });
    expect(stdout).toContain('✗ exit 1: broken');
  });

  it('is what run does without a terminal', async () => {
    const here = folder({ 'dashboard.yaml': HELLO });
    expect(await here.tui('run')).toEqual(await here.tui('snapshot', 'dashboard.yaml'));
  });

  it('lets the including file win', async () => {
    const here = folder({
      'd.yaml': { include: ['a.yaml', 'b.yaml'], vars: { z: 'main' } },
      'a.yaml': {
        vars: { x: 'a', y: 'a', z: 'a' },
        layout: { type: 'text', data: '${{ vars | join }}' },
      },
      'b.yaml': { vars: { y: 'b' } },
    });
    expect((await here.call('snapshot', 'd.yaml', '--size', '20x1')).stdout).toBe('a, b, main\n');
  });
});

describe('export-theme', () => {
  const mine = {
    name: 'my theme',
    extends: 'dark',
    colors: { primary: '#ABC', border: 'primary', info: 208 },
    styles: { hot: 'bold, rgb(1, 2, 3)' },
    levels: 'pastel',
  };

  it('resolves every colour', async () => {
    const theme = parse((await folder({ 't.yaml': mine }).call('export-theme', 't.yaml')).stdout);
    expect(theme).toMatchObject({
      version: 1,
      colors: { primary: '#aabbcc', border: '#aabbcc', info: '208' },
      styles: { hot: 'bold,#010203' },
    });
    expect(theme.series[0]).toBe('#aabbcc');
    expect(theme).not.toHaveProperty('extends');
  });

  it.each(['out.yaml', 'out.json', 'out.conf'])(
    'writes %s, which loads back identically',
    async (name) => {
      const here = folder({ 't.yaml': mine });
      await here.call('export-theme', 't.yaml', '-o', name);
      expect(await here.call('export-theme', name)).toEqual(
        await here.call('export-theme', 't.yaml'),
      );
    },
  );
});

it.each([[['init']], [['export-theme', '-o', 'dashboard.yaml']]])(
  '%j overwrites only when forced',
  async (args) => {
    const here = folder({ 'dashboard.yaml': 'mine' });
    expect(await here.call(...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(here.read('dashboard.yaml')).toBe('mine');
    expect((await here.call(...args, '--force')).code).toBe(0);
    expect(here.read('dashboard.yaml')).not.toBe('mine');
  },
);

it('init writes a dashboard that runs, and points editors at the schema', async () => {
  const here = folder();
  await here.tui('init');
  const [, url] = /^# yaml-language-server: \$schema=(.*)/.exec(here.read('dashboard.yaml'));
  expect(existsSync(fileURLToPath(url))).toBe(true);
  expect(await here.tui('run')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Filesystem'),
  });
});

it('lists widgets, themes and layouts, and prints the schemas', async () => {
  const { call: tui } = folder();
  expect((await tui('list')).stdout).toMatch(
    /widgets:[\s\S]* gauge [\s\S]*themes:[\s\S]* dark [\s\S]*layouts:[\s\S]* system /,
  );
  expect(JSON.parse((await tui('schema')).stdout).title).toBe('tui dashboard');
  expect(JSON.parse((await tui('schema', 'theme')).stdout).title).toBe('tui theme');
});

it.each([
  [['rn']],
  [['validate']],
  [['run', '--nope']],
  [['run', '--var', 'x']],
  [['snapshot', 'system', '--size', '0x0']],
  [['schema', 'x']],
])('%j is wrong usage', async (args) => {
  expect(await folder().tui(...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/^tui: /),
  });
});
