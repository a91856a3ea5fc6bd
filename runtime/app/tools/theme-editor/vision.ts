/** How a colour looks to other eyes. */
import {
  convertLrgbToRgb,
  convertRgbToLrgb,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  filterGrayscale,
} from 'culori';
import { type Color, toRgb } from '../../../screen/color.ts';
import { remembered } from '../../../terminal/output/remembered.ts';
import { pictureColor } from '../../../terminal/svg/colors.ts';
import { fromShares } from './oklch.ts';

export interface Vision {
  readonly name: string;
  see(color: Color): Color;
}

/** The terminal's palette is unknown, so a usual one stands in for it. Its default colours are left. */
function through(filter: ReturnType<typeof filterGrayscale>): Vision['see'] {
  return remembered((color) => {
    const channels = toRgb(pictureColor(color, color));
    if (!channels) return color;
    const [red, green, blue] = channels;
    // The filters' matrices are for linear light, but culori applies them to whatever it is given.
    const linear = convertRgbToLrgb({ r: red / 255, g: green / 255, b: blue / 255 });
    return fromShares(convertLrgbToRgb(filter({ ...linear, mode: 'rgb' })));
  });
}

export const FULL_VISION: Vision = { name: '', see: (color) => color };

export const VISIONS: readonly Vision[] = [
  FULL_VISION,
  { name: 'deuteranopia', see: through(filterDeficiencyDeuter(1)) },
  { name: 'protanopia', see: through(filterDeficiencyProt(1)) },
  { name: 'tritanopia', see: through(filterDeficiencyTrit(1)) },
  { name: 'achromatopsia', see: through(filterGrayscale(1)) },
];
