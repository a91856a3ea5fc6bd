import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mount } from '../api/testing.ts';
import { builtInNames, builtInPath } from '../runtime/config/built-in.ts';
import { createLoadContext } from '../runtime/config/files.ts';
import { formatProblem } from '../runtime/config/problem.ts';
import { loadTheme, readTheme } from '../runtime/config/theme.ts';
import { formatColor } from '../runtime/screen/color.ts';
import { contrast, TEXT_COLORS } from '../runtime/theme/contrast.ts';
import { exportTheme, THEME_FORMATS } from '../runtime/theme/export.ts';
import { resolveTheme } from '../runtime/theme/resolve.ts';
import { COLOR_NAMES, LEVEL_NAMES, PRESET_NAMES } from '../schema/names.ts';
import { folder } from './support/cli.ts';

function read(name: string, text: string) {
  const loading = createLoadContext();
  const spec = readTheme({ name, path: resolve(name), text }, loading);
  const theme = spec && resolveTheme(spec);
  const colors =
    theme &&
    Object.fromEntries(COLOR_NAMES.map((color) => [color, formatColor(theme.colors[color])]));
  return { theme, colors, problems: loading.problems.list().map(formatProblem) };
}

/** All that drawing can see of a theme. */
const looksOf = (theme) => ({
  name: theme.spec.name,
  colors: theme.colors,
  series: theme.spec.series.map((_, index) => theme.series(index)),
  levels: theme.levels,
  styles: Object.keys(theme.spec.styles).map((name) => [name, theme.style(name)]),
  border: theme.border,
});

function expectRoundTrips(theme) {
  for (const format of THEME_FORMATS) {
    const again = read(`t.${format}`, exportTheme(theme, format));
    expect(again.problems).toEqual([]);
    expect(looksOf(again.theme)).toEqual(looksOf(theme));
  }
}

describe.each(builtInNames('themes'))('the %s theme', (name) => {
  const theme = resolveTheme(loadTheme(name, createLoadContext()));

  it('round-trips through every format', () => expectRoundTrips(theme));

  // The default theme's colours are the terminal's own.
  if (name === 'default') return;
  it('keeps text readable', () => {
    const { colors } = theme;
    const pairs = [
      ...TEXT_COLORS.flatMap((text) => [
        [text, 'background'],
        [text, 'surface'],
      ]),
      ['foreground', 'selection'],
    ];
    const least = name === 'high-contrast' ? 7 : 4.5;
    expect(
      pairs.filter(([text, behind]) => !(contrast(colors[text], colors[behind]) >= least)),
    ).toEqual([]);
  });
});

it('round-trips any theme through every format', () => {
  const byte = fc.nat(255);
  const color = fc.oneof(
    fc.stringMatching(/^#([0-9a-fA-F]{3}){1,2}$/),
    byte,
    fc.tuple(byte, byte, byte).map((rgb) => `rgb(${rgb.join(', ')})`),
    fc.constantFrom('default', 'red', 'bright-blue'),
  );
  const word = fc.oneof(
    fc.constantFrom('bold', 'curly-underline', 'primary', 'bg:surface', 'none'),
    color.map(String),
    color.map((one) => `bg:${one}`),
  );
  const style = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(', '));
  const file = fc.record({
    name: fc.string({ minLength: 1, unit: 'grapheme' }),
    colors: fc.dictionary(fc.constantFrom(...COLOR_NAMES), color),
    series: fc.array(fc.oneof(color, fc.constant('primary')), { minLength: 1 }),
    levels: fc.oneof(
      fc.constantFrom(...PRESET_NAMES),
      fc.dictionary(fc.constantFrom(...LEVEL_NAMES), style),
    ),
    styles: fc.dictionary(fc.constantFrom('title', 'hot', 'my-own'), style),
    border: fc.constantFrom('none', 'double'),
  });
  fc.assert(
    fc.property(file, (written) => expectRoundTrips(read('t.json', JSON.stringify(written)).theme)),
    { numRuns: 50 },
  );
});

describe('a base16 scheme', () => {
  const HEX =
    '000000 1e2030 223344 445566 556677 d0d0d0 e0e0e0 f0f0f0 ff0000 ff8800 ffff00 00ff00 00ffff 0000ff ff00ff 884400'.split(
      ' ',
    );
  const slots = (write, indent = '') =>
    HEX.map((hex, at) => `${indent}base0${at.toString(16).toUpperCase()}: ${write(hex)}\n`).join(
      '',
    );

  it.each([
    ['legacy and bare', `scheme: Mine\nauthor: ''\n${slots((hex) => hex)}`],
    [
      'with a palette, quoted',
      `system: base24\nname: Mine\nvariant: dark\npalette:\n${slots((hex) => `"#${hex}" # a note`, '  ')}  base10: "#111111"\n`,
    ],
    ['with an unquoted #', `name: Mine\npalette:\n${slots((hex) => `#${hex}`, '  ')}`],
  ])('loads %s', (_, text) => {
    const { colors, problems, theme } = read('t.yaml', text);
    expect([problems, theme.spec.name]).toEqual([[], 'Mine']);
    expect(colors).toMatchObject({
      background: '#000000',
      surface: '#1e2030',
      selection: '#223344',
      muted: '#445566',
      foreground: '#d0d0d0',
    });
    expect(colors).toMatchObject({
      error: '#ff0000',
      warning: '#ffff00',
      success: '#00ff00',
      info: '#00ffff',
      primary: '#0000ff',
      secondary: '#ff00ff',
    });
  });

  it('has its mistakes located', () => {
    const text = slots((hex) => hex)
      .replace('1e2030', '1e203')
      .replace(/base0F.*\n/, '');
    expect(read('t.yaml', text).problems).toEqual([
      't.yaml:1:1: this base16 scheme lacks base0F',
      't.yaml:2:9: base01 should be six hex digits, such as "#3498db"',
    ]);
  });
});

it('loads a Windows Terminal scheme, and a flat file', () => {
  const scheme = {
    name: 'W',
    background: '#0C0C0C',
    foreground: '#CCCCCC',
    cursorColor: '#FFFFFF',
    selectionBackground: '#FFFFFF',
    brightBlack: '#767676',
    red: '#C50F1F',
    green: '#13A10E',
    yellow: '#C19C00',
    blue: '#0037DA',
    purple: '#881798',
    cyan: '#3A96DD',
  };
  const { colors, problems, theme } = read('t.json', JSON.stringify(scheme));
  expect([problems, theme.spec.styles.selected]).toEqual([[], 'primary,inverse']);
  expect(colors).toMatchObject({ background: '#0c0c0c', secondary: '#881798', primary: '#0037da' });
  expect(read('t.kv', '# a comment\nprimary=#ABCDEF\n  border = #111\n').colors).toMatchObject({
    primary: '#abcdef',
    border: '#111111',
  });
});

it("finds names in the user's own folder first, and warns of poor contrast without failing", async () => {
  const here = folder({ 'tui/themes/dark.conf': 'extends = dark\nprimary = #222222\n' });
  const tui = (...args) => here.callWith({ env: { XDG_CONFIG_HOME: here.root } }, ...args);
  expect(
    JSON.parse((await tui('export-theme', 'dark', '--format', 'json')).stdout).colors,
  ).toMatchObject({ primary: '#222222', background: '#11151c' });
  const { code, stderr } = await tui('validate', 'tui/themes/dark.conf');
  expect([code, stderr.split('\n')[0]]).toEqual([
    0,
    'tui/themes/dark.conf:2:11: warning: poor contrast of primary (1.1:1) with the background: text needs 4.5:1',
  ]);
});

it("changes a node's colours for all inside it, live", async () => {
  const inside = { type: 'text', title: 'In', data: '{primary}a' };
  const tinted = {
    type: 'row',
    colors: { primary: "${{ vars.bad ? 'error' : '#010203' }}", background: 'blue' },
    children: [inside],
  };
  const layout = { type: 'column', children: [tinted, { type: 'text', data: '{primary}b' }] };
  const app = await mount({ vars: { bad: false }, keys: { x: { set: { bad: true } } }, layout });
  const look = (text: string) => app.cell(app.find(text).x, app.find(text).y);
  expect([look('a'), look('b')]).toMatchObject([
    { fg: '#010203', bg: 'blue' },
    { fg: 'cyan', bg: 'default' },
  ]);
  await app.press('x');
  expect(look('a').fg).toBe('red');
  await app.stop();
});

it("follows the terminal's background", async () => {
  const dashboard = {
    theme: { dark: 'nord', light: 'light' },
    layout: { type: 'text', data: 'hello' },
  };
  const app = folder({ 'dashboard.yaml': dashboard }).run([], {
    answers: false,
    env: { COLORFGBG: '0;15' },
  });
  await app.waitFor('hello');
  const light = app.cell(0, 0).bg;
  expect(app.output).toContain('48;2;252;252;250');
  app.write('\x1b[?997;1n');
  await app.waitFor(() => app.cell(0, 0).bg !== light);
  expect(app.output).toContain('48;2;46;52;64');
});

it('has only valid built-in themes', async () => {
  const paths = builtInNames('themes').map((name) => builtInPath('themes', name));
  expect(await folder({}).call('validate', ...paths)).toMatchObject({ code: 0, stderr: '' });
});
