import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyColor } from '../../test/support/drawing.ts';
import { builtInTheme } from '../../test/support/widget.ts';
import { formatColor, indexed, paletteIndex, parseColor, rgb, toRgb } from '../screen/color.ts';
import { degrade, degradeText } from './degrade.ts';

test.each([
  ['#3498db', '68', 'bright-blue'],
  ['#ff7a85', '210', 'bright-red'],
  ['#6fd08c', '78', 'bright-green'],
  ['#f0c35c', '215', 'bright-yellow'],
  ['#c49bff', '177', 'bright-magenta'],
  ['#0a6d78', '23', 'cyan'],
  ['#003300', '22', 'green'],
  ['#11151c', '233', 'black'],
  ['#808080', '244', 'bright-black'],
  ['196', '196', 'red'],
  ['cyan', 'cyan', 'cyan'],
  ['default', 'default', 'default'],
])('%s becomes %s, then %s', (color, of256, of16) => {
  const at = (depth) => formatColor(degrade(parseColor(color), depth));
  expect(['truecolor', '256', '16', 'none'].map(at)).toEqual([color, of256, of16, 'default']);
});

test('a colour of the palette is found exactly', () => {
  const palette = Array.from({ length: 240 }, (_, index) => indexed(16 + index));
  expect(palette.map((color) => degrade(rgb(...toRgb(color)), '256'))).toEqual(palette);
});

test('in 16 colours, text never takes the colour of a background that it differed from', () => {
  fc.assert(
    fc.property(anyColor, anyColor, (fg, bg) => {
      fc.pre(fg !== bg);
      expect(degradeText(fg, bg, '16')).not.toBe(degrade(bg, '16'));
      expect(paletteIndex(degradeText(fg, bg, '16')) ?? 0).toBeLessThan(16);
    }),
  );
});

test.each([
  ['dark', '16'],
  ['dark', '256'],
  ['light', '16'],
  ['light', '256'],
])('the %s theme’s quiet colours still show in %s colours', (name, depth) => {
  const { background, selection, muted, border } = builtInTheme(name).colors;
  for (const color of [selection, muted, border]) {
    expect(degrade(color, depth)).not.toBe(degrade(background, depth));
  }
  expect(degradeText(muted, selection, depth)).not.toBe(degrade(selection, depth));
});
