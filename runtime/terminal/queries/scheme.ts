import type { Rgb } from '../../screen/color.ts';
import { luma } from '../output/degrade.ts';
import type { Environment, Scheme } from '../terminal.ts';

/** `COLORFGBG` ends in the background's place in the palette, as it was when the shell began. */
export function guessScheme({ COLORFGBG = '' }: Environment): Scheme | undefined {
  const background = /;(\d|1[0-5])$/.exec(COLORFGBG)?.[1];
  if (background === undefined) return undefined;
  return Number(background) < 7 || background === '8' ? 'dark' : 'light';
}

export function schemeOf(background: Rgb): Scheme {
  return luma(background) < 128 ? 'dark' : 'light';
}
