import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyColor } from '../../../test/support/drawing.ts';
import { builtInTheme } from '../../../test/support/widget.ts';
import { formatColor, indexed, paletteIndex, parseColor, rgb, toRgb } from '../../screen/color.ts';
import { degrade, degradeText } from './degrade-color.ts';

test.each([
  ['#3498db', '68', 'bright-blue'],
  ['#ff7a85', '210', 'bright-red'],
  ['#6fd08c', '78', 'bright-green'],
  ['#f0c35c', '215', 'bright-yellow'],
  ['#c49bff', '177', 'bright-magenta'],
  ['#0a6d78', '23', 'cyan'],
  ['#005500', '22', 'green'],
  ['#002b36', '234', 'black'],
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

const themeNames = readdirSync(new URL('../../../themes', import.meta.url))
  .map((file) => file.replace('.yaml', ''))
  .filter((name) => name !== 'default');

test.each(themeNames)('in 16 colours, the background of %s is black or white', (name) => {
  const { background, foreground } = builtInTheme(name).colors;
  // With fades off, the background goes by way of the 256.
  for (const page of [background, degrade(background, '256')]) {
    expect(formatColor(degrade(page, '16'))).toMatch(/^(black|bright-white)$/);
    const pair = [degradeText(foreground, page, '16'), degrade(page, '16')].map(formatColor);
    expect(pair).not.toEqual(['bright-black', 'black']);
  }
});

test('in 16 colours, olive text shows on a sandy selection', () => {
  const { success, selection } = builtInTheme('gruvbox-light').colors;
  expect(formatColor(degradeText(success, selection, '16'))).toBe('black');
});
