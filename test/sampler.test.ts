import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mount } from '../api/testing.ts';
import { GRID, placeAll } from '../runtime/config/sampler/placement.ts';
import { intersect, isEmpty } from '../runtime/screen/rect.ts';
import { folder } from './support/cli.ts';

const CONFIG = `theme: light
variables:
  WHO: file
  WHERE: file
runcharts:
  - title: \${TOPIC} {red}
    position: [[0, 0], [40, 14]]
    scale: 3
    items:
      - label: 1.1.1.1
        sample: echo noise; echo 12.345
      - label: comma
        color: 178
        sample: echo 1,234
barcharts:
  - title: Bars
    position: [[40, 0], [50, 14]]
    rate-ms: 100000000
    items:
      - { label: one, sample: echo 7 }
gauges:
  - title: Gauge
    position: [[0, 14], [40, 8]]
    cur: { sample: echo 15 }
    min: { sample: echo 10 }
    max: { sample: expr 15 + 15 }
sparklines:
  - title: ""
    sample: echo 4242
asciiboxes:
  - { sample: echo HI, font: 3d, border: false }
textboxes:
  - title: Vars
    scale: 2
    pty: true
    transform: echo ignored
    sample: echo $WHO $WHERE
      in $(basename "$PWD") '\${{'
  - title: Node
    multistep-init: [exec "$NODE" -i, x = 20, x += 1]
    pty: true
    sample: x * 2
    transform: echo "got $sample"
`;

it('runs a sampler config unchanged, and imports it to a dashboard that draws the same', async () => {
  const here = folder({ 'conf/s.yml': CONFIG });
  const tui = (...args) =>
    here.tuiWith({ env: { NODE: process.execPath, WHO: 'process' } }, ...args);
  const { code, stdout, stderr } = await tui(
    'snapshot',
    '-c',
    'conf/s.yml',
    '-e',
    'WHERE=flag',
    '--size',
    '160x50',
  );
  expect(code).toBe(0);
  for (const text of ['${TOPIC} {red}', '1.1.1.1', '12.345', '1.234', '25%', '4242', 'got 42'])
    expect(stdout).toContain(text);
  expect(stdout).toContain(`file flag in ${here.root.split('/').at(-1)} \${{`);
  expect(stderr.split('\n').filter((line) => line.startsWith('conf'))).toEqual([
    'conf/s.yml:17:15: warning: this position runs off the grid of 80 by 40, and is cut to fit',
    'conf/s.yml:34:5: warning: sampler has no key "scale" here, so it is ignored',
  ]);

  await tui('import', 'conf/s.yml', '-o', 'd.yaml');
  expect(here.read('d.yaml')).toContain(
    '    - type: gauge\n      title: Gauge\n      at: [0, 14, 40, 8]\n',
  );
  const imported = await tui('snapshot', 'd.yaml', '--size', '160x50');
  // The rows with a time axis differ by when they were drawn.
  const timeless = (text: string) =>
    text
      .replace('flag', 'file')
      .split('\n')
      .filter((_, y) => y < 14 || y > 16);
  expect([imported.stderr, timeless(imported.stdout)]).toEqual(['', timeless(stdout)]);
});

it('imports with anchors that say what they hold, and a least size only for small panels', async () => {
  const rest = 'sample: echo 1, triggers: [{condition: echo 1, actions: {script: ls}}]';
  const here = folder({
    's.yml': `variables: {A: b}
sparklines:
  - {title: Large, position: [[0, 0], [40, 20]], ${rest}}
  - {title: Small, position: [[0, 20], [40, 2]], ${rest}}`,
  });
  const { stdout } = await here.call('import', 's.yml');
  expect(stdout.match(/&\w+/g)).toEqual(['&variables', '&number', '&trigger']);
  expect(stdout.match(/.*\n.*min-size.*/g)).toEqual([
    '      at: [0, 20, 40, 2]\n      min-size: 3',
  ]);
});

it.each([
  ['', '30.25 / 60 50.4%'],
  ['percent-only: true', '50.4%'],
  ['scale: 0', '30 50.4%'],
])('words a gauge with {%s} as %s', async (option, words) => {
  const ends = 'cur: {sample: echo 30.25}, min: {sample: echo 0}, max: {sample: expr 60}';
  const here = folder({ 's.yml': `gauges: [{${ends}, ${option}}]` });
  const { stdout } = await here.call('snapshot', 's.yml', '--size', '80x8');
  expect(stdout.match(/[\d./%]+/g).join(' ')).toBe(words);
});

it("points errors into the user's own file", async () => {
  const { code, stderr } = await folder({
    's.yml': 'gauges:\n  - rate-ms: fast\n    cur: {sample: x}\n    min: {sample: x}\n',
  }).call('validate', '-c', 's.yml');
  expect([code, ...stderr.split('\n').filter((line) => line.startsWith('s.yml'))]).toEqual([
    1,
    's.yml:2:5: each item of gauges needs "max"',
    's.yml:2:14: rate-ms should be a whole number from 0 up, not "fast"',
  ]);
});

it('fires a trigger on each sample for which it holds, and keeps a value through empty output', async () => {
  const config = `sparklines:
  - title: Count
    rate-ms: 100
    sample: echo >> runs; n=$(wc -l < runs); test $n -gt 4 || echo $n
    triggers:
      - title: Rising
        condition: test $cur -gt $prev && echo "yes 1" || echo 0
        actions: { sound: true, visual: true, script: echo $label $prev $cur >> fired }
      - condition: echo 11
        actions: { script: touch never }
`;
  const here = folder({ 's.yml': config, fired: '', runs: '' });
  const app = here.run(['-c', 's.yml']);
  await expect.poll(() => here.read('runs').length).toBeGreaterThan(8);
  await expect
    .poll(() => here.read('fired').trim().split('\n').sort())
    .toEqual(['Count 0 1', 'Count 1 2', 'Count 2 3', 'Count 3 4']);
  await app.waitFor('Rising (Count)');
  app.press('escape');
  await app.waitForGone('Rising');
  expect([
    app.output.includes('\x07'),
    /\b4\b/.test(app.text()),
    existsSync(here.path('never')),
  ]).toEqual([true, true, false]);
});

it.each([
  ['position: []', ''],
  ['multistep-init: []', ''],
  ['position: [[0, 20], [81, 22]]', ''],
  ['position: [[0, 20], [80, 23]]', 'runs off the grid'],
])('accepts a component with %s', async (line, warning) => {
  const here = folder({ 's.yml': `textboxes:\n  - sample: echo hello\n    ${line}\n` });
  const { code, stdout, stderr } = await here.call('snapshot', 's.yml');
  expect([code, stdout]).toEqual([0, expect.stringContaining('hello')]);
  expect(stderr).toEqual(warning && expect.stringContaining(warning));
});

it('places panels without a position on the grid, over nothing else', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(40), fc.nat(20), (count, x, y) => {
      const rects = placeAll([{ x, y, width: 30, height: 15 }, ...Array(count).fill(undefined)]);
      for (const [index, rect] of rects.entries()) {
        expect(intersect(rect, GRID)).toEqual(rect);
        expect(rects.slice(0, index).filter((other) => !isEmpty(intersect(rect, other)))).toEqual(
          [],
        );
      }
    }),
  );
});

const BLOCK = `# Mine.
layout:
  type: grid
  columns: 4
  rows: 2
  children:
    - type: text   # first
      title: A
      at: [ 0,0, 1,  1 ] # here
    - type: text
      title: B
    - { type: text, title: C }
`;

it.each([
  [
    'moves one panel',
    BLOCK,
    ['down'],
    BLOCK.replace('0,0,', '0,1,')
      .replace('text\n      title: B', 'text\n      at: [1, 0, 1, 1]\n      title: B')
      .replace('{ type: text, title: C', '{ at: [2, 0, 1, 1], type: text, title: C'),
  ],
  [
    'resizes one, with CRLF',
    BLOCK.replaceAll('\n', '\r\n'),
    ['shift+tab', 'shift+right'],
    BLOCK.replace('{ type', '{ at: [2, 0, 2, 1], type').replaceAll('\n', '\r\n'),
  ],
  [
    "moves sampler's",
    'textboxes:\n  - position: [[0, 0], [9, 9]] # x\n    sample: echo\n',
    ['right', 'shift+down'],
    'textboxes:\n  - position: [[1, 0], [9, 10]] # x\n    sample: echo\n',
  ],
  ...['position: []', 'position:'].map((empty) => [
    `fills in sampler's "${empty}"`,
    `textboxes:\n  - title: A\n    ${empty}\n    sample: echo\n`,
    ['shift+up'],
    'textboxes:\n  - title: A\n    position: [[0, 0], [80, 39]]\n    sample: echo\n',
  ]),
  ['is cancelled', BLOCK, ['down', 'escape'], BLOCK],
])('arranging %s, and changes nothing else in the file', async (_, before, keys, after) => {
  const here = folder({ 'd.yaml': before });
  const app = await mount(here.path('d.yaml'));
  await app.press('a', ...keys, 'enter');
  await app.stop();
  expect(here.read('d.yaml')).toBe(after);
});

it('arranges by mouse, and never writes over a change made meanwhile', async () => {
  const here = folder({ 'dashboard.yaml': BLOCK });
  const app = here.run(['--no-watch']);
  await app.waitFor('─ C ─');
  app.press('a');
  app.write('\x1b[<0;45;3M\x1b[<32;65;16M\x1b[<0;65;16m');
  await app.waitFor('3, 1, 1, 1');
  here.write('dashboard.yaml', `${BLOCK}# More.\n`);
  app.press('enter');
  await app.waitFor('it has changed on disk');
  expect(here.read('dashboard.yaml')).toBe(`${BLOCK}# More.\n`);
});

it('keeps automatically placed panels where they were when another is arranged', async () => {
  const box = (title) => `  - title: ${title}\n    sample: echo\n`;
  const text = `textboxes:\n${box('A')}    position: [[0, 0], [80, 40]]\n${[...'BCD'].map(box).join('')}`;
  const here = folder({ 'd.yaml': text });
  const tops = (screen) => screen.split('\n').map((row) => row.replace(/[^ABCD]/g, ' ').trimEnd());
  const app = await mount(here.path('d.yaml'));
  const before = tops(app.text());
  await app.press('a', 'shift+up', 'enter');
  await app.stop();
  const again = await mount(here.path('d.yaml'));
  expect(tops(again.text())).toEqual(before);
  await again.stop();
  expect(here.read('d.yaml')).toContain('    position: [[0, 0], [40, 19]]\n');
});
