import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatColor, parseColor, rgb } from '../../../screen/color.ts';
import { contrast } from '../../../theme/contrast.ts';
import { VISIONS } from './color-blindness.ts';
import { fromOklch, nearestReadable, nudged, toOklch } from './oklch.ts';

const byte = fc.integer({ min: 0, max: 255 });
const color = fc.tuple(byte, byte, byte).map((channels) => rgb(...channels));

it('gives every colour back from OKLCH', () => {
  fc.assert(
    fc.property(color, (one) => fromOklch(toOklch(one)) === one),
    { examples: [[rgb(0, 0, 255)], [rgb(0, 0, 0)], [rgb(255, 255, 255)]] },
  );
});

it('wraps hue, and stops lightness at its ends', () => {
  expect(nudged({ l: 0.5, c: 0.1, h: 1 }, 'h', -1).h).toBe(358);
  expect(nudged({ l: 0.995, c: 0.1, h: 1 }, 'l', 1).l).toBe(1);
});

it('moves a colour that fails until it just passes, and leaves one that passes', () => {
  fc.assert(
    fc.property(color, color, (text, under) => {
      const fixed = nearestReadable(text, under);
      if (contrast(text, under) >= 4.5) expect(fixed).toBe(text);
      else expect(contrast(fixed, under)).toSatisfy((ratio) => ratio >= 4.5 && ratio < 4.8);
    }),
    { numRuns: 25 },
  );
  expect(formatColor(nearestReadable(parseColor('#999'), parseColor('#fff')))).toBe('#767676');
});

it('shows red and green as alike to a deuteranope, and leaves grey alone', () => {
  const { simulate } = VISIONS.find(({ name }) => name === 'deuteranopia');
  const hue = (word) => toOklch(simulate(parseColor(word))).h;
  expect(Math.abs(hue('#d03030') - hue('#30a030'))).toBeLessThan(10);
  for (const vision of VISIONS)
    expect(formatColor(vision.simulate(rgb(90, 90, 90)))).toBe('#5a5a5a');
});
