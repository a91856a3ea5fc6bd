import type { Rgb } from '../../screen/color.ts';
import { luma } from '../output/degrade-color.ts';
import type { Environment, Scheme } from '../terminal.ts';

/**
 * Guesses from `COLORFGBG`, which ends in the background's palette index when the shell started.
 */
export function guessScheme({ COLORFGBG = '' }: Environment): Scheme | undefined {
  const background = /;(\d|1[0-5])$/.exec(COLORFGBG)?.[1];
  if (background === undefined) return undefined;
  return Number(background) < 7 || background === '8' ? 'dark' : 'light';
}

export function schemeOf(background: Rgb): Scheme {
  return luma(background) < 128 ? 'dark' : 'light';
}
