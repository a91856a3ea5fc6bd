/** What tells series apart where colour may not. */
import type { Theme } from '../../../theme/theme.ts';
import type { Shading } from './blocks.ts';

const FILLS = '█▒▚▓╬#';

/** The glyph that fills the bars of the nth series, if the theme calls for one. They repeat. */
export function fillOf(index: number, theme: Theme): string | undefined {
  return theme.isStark ? FILLS.charAt(index % FILLS.length) : undefined;
}

/** A pattern needs the page behind it, so its cells are styled as a bar's tip is. */
export function patterned(shading: Shading, fill: string | undefined): Shading {
  return fill === undefined ? shading : (cell) => ({ ...shading(cell, false), fill });
}
