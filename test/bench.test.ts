import { afterEach, expect, test } from 'vitest';
import { tui } from '../bench/implementations.ts';
import { isDrawn } from '../bench/is-drawn.ts';
import { interleave } from '../bench/measurement.ts';
import { formatReport } from '../bench/report.ts';
import { withScene } from '../bench/run-scene.ts';
import { sampleAt } from '../bench/scene.ts';
import { removeTempFolders } from '../bench/temp-folders.ts';

afterEach(removeTempFolders);

test('the CLI draws the scene, and a frame with any panel left behind does not count', async () => {
  const [before, after] = await withScene(tui, 100, async ({ program, advance }) => {
    const first = program.screen();
    await advance();
    return [first, program.screen()];
  });
  const sample = sampleAt(1, 100);
  const withOld = (left, top, width, height) =>
    after.map((row, y) =>
      y < top || y >= top + height
        ? row
        : row.slice(0, left) + before[y].slice(left, left + width) + row.slice(left + width),
    );
  const lastService = after.findIndex((row) => row.includes('service-0020'));

  expect(isDrawn(sample, after, before)).toBe(true);
  expect(isDrawn(sample, withOld(0, 0, 100, 20), before)).toBe(false);
  expect(isDrawn(sample, withOld(100, 0, 100, 20), before)).toBe(false);
  expect(isDrawn(sample, withOld(0, 20, 200, 6), before)).toBe(false);
  expect(isDrawn(sample, withOld(0, lastService, 200, 1), before)).toBe(false);
});

test('a subject that exits fails the measurement', async () => {
  const broken = { name: 'broken', prepare: () => ['--version'] };
  await expect(withScene(broken, 100, () => 0)).rejects.toThrow(
    'broken exited before it showed sample 0',
  );
});

test('subjects take turns to go first, and ratios are taken round by round', async () => {
  const turns = [];
  const subject = (name, times) => ({
    name,
    async measure() {
      turns.push(name);
      return { Time: times.shift() };
    },
  });
  const results = await interleave(3, [subject('a', [10, 90, 20]), subject('b', [40, 100, 25])]);

  expect(turns.join('')).toBe('abbaab');
  expect(formatReport({ Time: { unit: ' ms', decimals: 0 } }, results).split('\n')).toEqual([
    '|      |     a |     b | Ratio |     Range |',
    '| ---- | ----: | ----: | ----: | --------: |',
    '| Time | 20 ms | 40 ms | 0.80× | 0.25–0.90 |',
  ]);
});
