import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folder } from '../../../../test/support/cli.ts';
import { createLoadContext } from '../../../config/files.ts';
import { loadTheme } from '../../../config/theme.ts';
import { Draft } from './draft.ts';
import { isStyle, labelOf, rolesOf, valueIn } from './roles.ts';

const primary = { group: 'colors', name: 'primary' };
const border = { group: 'colors', name: 'border' };
const info = { group: 'levels', name: 'info' };
const title = { group: 'styles', name: 'title' };
const second = { group: 'series', name: '1' };

const slots = (write) =>
  [...'0123456789ABCDEF'].map((digit) => write(`base0${digit}`, digit.repeat(6))).join('');
const terminalKeys = 'background foreground brightBlack red yellow green cyan blue purple';
const SCHEMES = {
  'palette.yaml': `# one\nname: x\npalette:\n${slots((key, hex) => `  ${key}: "#${hex}" # two\n`)}`,
  'legacy.yaml': `# one\nscheme: x\n${slots((key, hex) => `${key}: ${hex}\n`)}`,
  'hashes.yaml': slots((key, hex) => `${key}: #${hex}\n`),
  'terminal.json': JSON.stringify(
    Object.fromEntries(terminalKeys.split(' ').map((key) => [key, '#0C0C0C'])),
    null,
    4,
  ),
};
const THEMES = {
  'block.yaml': `# one\nextends: dark\ncolors:\n    primary: '#111' # two\n    info: 33\n\n# three\nseries:\n- red # four\n- red\nlevels: neon # five\nstyles:\n  title: >\n    bold\n`,
  'flow.yaml':
    'colors: { primary: red } # one\nseries: [red, red]\nstyles: {}\nlevels: {info: dim}',
  'bare.yaml': '---\nname: x # one\n# two\n...\n',
  'flat.yaml': 'primary: red # one\nborder: double\nstyles.title: bold\n',
  'nested.json': '{\n\t"colors": {\n\t\t"primary": "red"\n\t},\n\t"levels": "dim"\n}\n',
  'flat.json': '{"primary":"#123456","border":"#222222"}',
  'empty.json': '{}',
  'flat.conf':
    '# one\nprimary = "#111"\nborder = thick\nseries = red, rgb(1, 2, 3), red\nlevels = dim\n# two',
  'tight.kv': 'border=red\n',
  'empty.conf': '',
};

/** The file's bytes after some edits. */
function saved(name, content, ...edits) {
  const here = folder({ [name]: content });
  const draft = Draft.open(here.path(name));
  for (const [role, value] of edits) draft.set(role, value);
  draft.save();
  return readFileSync(here.path(name));
}

describe('a saved file', () => {
  const hex = fc.stringMatching(/^#[0-9a-f]{6}$/);
  const color = fc.oneof(hex, fc.constantFrom('red', '208', 'default', 'rgb(1, 2, 3)', '1;2;3'));
  const style = fc.oneof(
    color.map((word) => `bold,bg:${word}`),
    fc.constantFrom('none', 'bold, primary', '#fff', '7', "link:https://é.test/'a'"),
  );
  const edits = fc.array(fc.record({ at: fc.nat(), hex, color, style }), { maxLength: 6 });

  it.each(Object.entries({ ...THEMES, ...SCHEMES }))('loads as the draft: %s', (name, text) => {
    const here = folder();
    const isScheme = name in SCHEMES;
    const values = (spec) =>
      Object.fromEntries(rolesOf(spec).map((role) => [labelOf(role), valueIn(spec, role)]));
    fc.assert(
      fc.property(edits, fc.constantFrom('\n', '\r\n'), (steps, lineEnd) => {
        here.write(name, text.replaceAll('\n', lineEnd));
        const draft = Draft.open(here.path(name));
        const wanted = values(draft.theme.spec);
        const roles = rolesOf(draft.theme.spec).filter(
          (role) => !isScheme || !(isStyle(role) || role.name === 'surface'),
        );
        for (const step of steps) {
          const role = roles[step.at % roles.length];
          const value = isScheme ? step.hex : isStyle(role) ? step.style : step.color;
          draft.set(role, value);
          wanted[labelOf(role)] = value;
          expect(valueIn(draft.theme.spec, role).toLowerCase()).toBe(value);
        }
        draft.save();
        const loading = createLoadContext();
        const spec = loadTheme(here.path(name), loading);
        expect([loading.problems.list(), spec]).toEqual([[], draft.theme.spec]);
        // In a scheme, several roles share a slot.
        if (!isScheme) expect(values(spec)).toEqual(wanted);
        const after = here.read(name);
        expect(after.match(/# \w+/g)).toEqual(text.match(/# \w+/g));
        if (text.includes('\n')) expect(after.replaceAll(lineEnd, '')).not.toMatch(/[\r\n]/);
        if (name.endsWith('.json')) JSON.parse(after);
      }),
      { numRuns: 12 },
    );
  });

  it.each([
    [
      'a.yaml',
      "colors:\n  primary:   '#111'  # mine\n",
      primary,
      "colors:\n  primary:   '#abcdef'  # mine\n",
    ],
    [
      'a.yaml',
      'colors:\n   info: red # mine\n\nname: a\n',
      primary,
      'colors:\n   info: red # mine\n   primary: "#abcdef"\n\nname: a\n',
    ],
    ['a.yaml', 'name: a', title, 'name: a\nstyles:\n  title: "#abcdef"'],
    [
      'a.yaml',
      'colors: {info: &a red, primary: *a}',
      primary,
      'colors: {info: &a red, primary: "#abcdef"}',
    ],
    ['a.yaml', 'info: &a red\nseries: [*a, *a]', second, 'info: &a red\nseries: [*a, "#abcdef"]'],
    ['a.json', '{\n  "info": "red"\n}', primary, '{\n  "info": "red",\n  "primary": "#abcdef"\n}'],
    ['a.conf', 'border=thick\n', border, 'border=thick\ncolors.border=#abcdef\n'],
    ['a.conf', 'series = red,  red, red\n', second, 'series = red,  #abcdef, red\n'],
    ['a.conf', '# a\r\nprimary = red\n# b\r', primary, '# a\r\nprimary = #abcdef\n# b\r'],
    ['a.yaml', SCHEMES['legacy.yaml'], primary, SCHEMES['legacy.yaml'].replace('DDDDDD', 'ABCDEF')],
  ])('differs only in the value: %s %j', (name, before, role, after) => {
    expect(saved(name, before, [role, '#abcdef']).toString()).toBe(after);
  });

  it.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('stays in %s', (_, encode) => {
    const file = (word) => encode(`primary: ${word} # café\r\n`);
    expect(saved('a.yaml', file('red'), [primary, 'blue'])).toEqual(file('blue'));
  });

  it('keeps its mode and its symbolic link', () => {
    const here = folder({ 'real.yaml': 'primary: red\n' });
    chmodSync(here.path('real.yaml'), 0o640);
    symlinkSync('real.yaml', here.path('link.yaml'));
    const draft = Draft.open(here.path('link.yaml'));
    draft.set(primary, 'blue');
    draft.save();
    expect(here.read('real.yaml')).toBe('primary: blue\n');
    expect(statSync(here.path('real.yaml')).mode & 0o777).toBe(0o640);
    expect(lstatSync(here.path('link.yaml')).isSymbolicLink()).toBe(true);
  });
});

it('refuses a bad value, a cycle, and what a scheme has no place for', () => {
  const here = folder({ 'a.yaml': 'info: primary\n', 'b.yaml': SCHEMES['legacy.yaml'] });
  const [own, scheme] = ['a.yaml', 'b.yaml'].map((name) => Draft.open(here.path(name)));
  expect(() => own.set(primary, 'gren')).toThrow('did you mean "green"?');
  expect(() => own.set(primary, 'info')).toThrow('cycle');
  expect(() => scheme.set(info, 'bold')).toThrow('base16 has no levels.info');
  expect(() => scheme.set(primary, 'default')).toThrow('base16 takes only colours such as');
  expect([own.changed, scheme.changed]).toEqual([[], []]);
});

it('undoes and redoes, past a save too', () => {
  const here = folder({ 'a.yaml': 'name: a\n' });
  const draft = Draft.open(here.path('a.yaml'));
  draft.set(primary, 'red');
  draft.save();
  draft.set(primary, 'blue');
  expect([draft.undo(), draft.changed]).toEqual([true, []]);
  expect([draft.undo(), draft.changed, draft.undo()]).toEqual([true, [primary], false]);
  draft.save();
  expect(here.read('a.yaml')).toBe('name: a\n');
  expect([draft.redo(), draft.theme.spec.colors.primary]).toEqual([true, 'red']);
  draft.set(primary, 'green');
  expect(draft.redo()).toBe(false);
});

it('never overwrites a change made on disk', () => {
  const here = folder({ 'a.conf': 'primary = red\n' });
  const draft = Draft.open(here.path('a.conf'));
  draft.set(primary, 'blue');
  draft.set(title, 'italic');
  here.write('a.conf', 'primary = nonsense\n');
  expect(() => draft.save()).toThrow('it has changed on disk, and is broken');
  here.write('a.conf', '# theirs\nprimary = green\n');
  expect(draft.save()).toEqual({ outcome: 'merged', dropped: ['primary blue'] });
  expect(here.read('a.conf')).toBe('# theirs\nprimary = green\n');
  draft.save();
  expect(here.read('a.conf')).toBe('# theirs\nprimary = green\nstyles.title = italic\n');
  while (draft.undo());
  draft.save();
  expect(here.read('a.conf')).toBe('# theirs\nprimary = green\n');
});

it.each(['yaml', 'json', 'conf'])('copies a theme to a new %s file', (extension) => {
  const path = folder().path(`new/mine.${extension}`);
  const nord = loadTheme('nord', createLoadContext());
  Draft.copy(path, nord).save();
  expect(loadTheme(path, createLoadContext())).toEqual({ ...nord, name: 'mine', path });
});
