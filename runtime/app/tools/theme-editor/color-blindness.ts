/** Simulates kinds of colour blindness. */
import {
  convertLrgbToRgb,
  convertRgbToLrgb,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  filterGrayscale,
} from 'culori';
import { type Color, toRgb } from '../../../screen/color.ts';
import { memoize } from '../../../terminal/output/memoize.ts';
import { toSvgColor } from '../../../terminal/svg/colors.ts';
import { fromUnitRgb } from './oklch.ts';

export interface Vision {
  readonly name: string;
  simulate(color: Color): Color;
}

/**
 * The terminal's palette is unknown, so a typical one is assumed. Its default colours are left
 * unchanged.
 */
function simulateWith(filter: ReturnType<typeof filterGrayscale>): Vision['simulate'] {
  return memoize((color) => {
    const channels = toRgb(toSvgColor(color, color));
    if (!channels) return color;
    const [red, green, blue] = channels;
    // The filters' matrices are for linear light, but culori applies them to whatever it is given.
    const linear = convertRgbToLrgb({ r: red / 255, g: green / 255, b: blue / 255 });
    return fromUnitRgb(convertLrgbToRgb(filter({ ...linear, mode: 'rgb' })));
  });
}

export const NORMAL_VISION: Vision = { name: '', simulate: (color) => color };

export const VISIONS: readonly Vision[] = [
  NORMAL_VISION,
  { name: 'deuteranopia', simulate: simulateWith(filterDeficiencyDeuter(1)) },
  { name: 'protanopia', simulate: simulateWith(filterDeficiencyProt(1)) },
  { name: 'tritanopia', simulate: simulateWith(filterDeficiencyTrit(1)) },
  { name: 'achromatopsia', simulate: simulateWith(filterGrayscale(1)) },
];
