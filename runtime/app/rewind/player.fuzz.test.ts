import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folder } from '../../../test/support/cli.ts';
import { manualClock } from '../../../test/support/clock.ts';
import {
  ENGINE_ERROR,
  expectSafeCells,
  FEWER_RUNS,
  mutated,
  testGrowth,
  unlessRefused,
} from '../../../test/support/fuzz.ts';
import { loadValid } from '../../../test/support/mount.ts';
import { Player } from './player.ts';

const dashboard = {
  vars: { who: 'a' },
  sources: { load: { command: 'load' }, app: { command: 'app', stream: true, parse: 'lines' } },
  layout: {
    type: 'column',
    children: [
      {
        type: 'text',
        data: '${{ [vars.who, load, status.load, status.app.levels.error, app] | join }}',
      },
      { type: 'sparkline', source: 'load' },
      { type: 'table', id: 'rows', source: 'app', 'highlight-changes': true },
      { type: 'log', source: 'app' },
    ],
  },
};
const theme = { ...(await loadValid(dashboard)).dashboard.theme, path: undefined };
const status = { state: 'ok', hasValue: true, at: 2000, duration: 5 };
const rows = {
  state: { filter: 'a', row: { value: 'a' }, sort: { id: 'value', isDescending: true } },
};
const EVENTS = [
  { type: 'start', format: 'tui-recording', version: 1 },
  { type: 'dashboard', dashboard, theme, vars: { who: 'b' } },
  { type: 'sample', source: 'load', status, value: 42 },
  { type: 'sample', source: 'app', status, figures: { levels: { error: 1 } }, value: ['a', 'b'] },
  { type: 'view', view: { vars: { who: 'c' }, page: 'a', widgets: { rows } } },
  { type: 'delta', source: 'app', status, delta: { drop: 1, keep: 1, add: ['ca'] } },
  { type: 'same', source: 'load', status: { ...status, state: 'failed', reason: 'exit 1' } },
  { type: 'end' },
].map((event, index) => ({ time: 1000 * (index + 1), ...event }));

const write = (events) => events.map((event) => `${JSON.stringify(event)}\n`).join('');

/** A copy with one value replaced: the one that these turns lead to. */
function replaced(value, [turn, ...turns], by) {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (turn === undefined || keys.length === 0) return by;
  const key = keys[turn % keys.length];
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], turns, by) });
}

const ODD = [
  undefined,
  null,
  true,
  -1,
  0.5,
  1e15,
  1e308,
  -1e308,
  '',
  'a\x1b]0;b\x07',
  'sample',
  'start',
  '__proto__',
  [],
  [[]],
  {},
  { toString: 1, valueOf: 1 },
];
const change = fc.tuple(
  fc.array(fc.noBias(fc.nat(59)), { minLength: 2, maxLength: 6 }),
  fc.constantFrom(...ODD),
);
const misshapen = fc
  .array(change, { minLength: 1, maxLength: 3 })
  .map((changes) =>
    write(changes.reduce((events, [turns, by]) => replaced(events, turns, by), EVENTS)),
  );
const [head, tail] = [EVENTS.slice(0, 2), EVENTS.slice(2)].map(write);
const garbled = mutated(fc.constant(tail)).map((text) => head + text);

/** Seeks to each share of a recording in turn, and gives the pictures. */
async function play(path: string, text: string, shares: readonly number[]) {
  writeFileSync(path, text);
  const player = new Player(path, manualClock(), () => {});
  const { start, end } = player.index;
  const pictures = [];
  try {
    player.instance.resize({ width: 100, height: 20 });
    for (const share of shares) {
      await player.seek(start + share * (end - start));
      const picture = player.instance.view.render({ x: 0, y: 0, width: 100, height: 20 });
      expectSafeCells(picture);
      expect(player.previousStepTime(100)).toBeLessThanOrEqual(player.time);
      expect(new Date(player.time).getTime()).not.toBeNaN();
      pictures.push(picture.rows().join('\n'));
    }
  } finally {
    await player.close();
  }
  return pictures;
}

const newPath = () => folder().path('recording.jsonl');

test('the recording that is damaged below is sound as it stands', async () => {
  const [picture] = await play(newPath(), write(EVENTS), [1]);
  expect(picture).toMatch(/^c, 42, \{"ok":false,"error":"exit\s1","age":6/);
  expect(picture).toContain('ca');
});

test("a damaged recording plays, or is refused in the user's words", async () => {
  const path = newPath();
  await fc.assert(
    fc.asyncProperty(fc.oneof(misshapen, garbled), async (text) => {
      const pictures = await unlessRefused(() => play(path, text, [1, 0.5]));
      expect(String(pictures)).not.toMatch(ENGINE_ERROR);
      expect(Object.keys(Object.prototype)).toEqual([]);
    }),
    FEWER_RUNS,
  );
});

testGrowth('a recording', garbled, (text) => play(newPath(), text, [1]));
