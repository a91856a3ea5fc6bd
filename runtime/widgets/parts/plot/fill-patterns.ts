/** Fill patterns that tell series apart, for themes that cannot rely on colour. */
import type { Theme } from '../../../theme/theme.ts';
import type { Shading } from './block-bars.ts';

const FILL_PATTERNS = '█▒▚▓╬#';

/** The glyph that fills the nth series' bars, if the theme needs one. The patterns cycle. */
export function fillPattern(index: number, theme: Theme): string | undefined {
  return theme.isStark ? FILL_PATTERNS.charAt(index % FILL_PATTERNS.length) : undefined;
}

/** Adds a pattern to a shading. The background must show through, so no cell is styled as full. */
export function withPattern(shading: Shading, fill: string | undefined): Shading {
  return fill === undefined ? shading : (cell) => ({ ...shading(cell, false), fill });
}
