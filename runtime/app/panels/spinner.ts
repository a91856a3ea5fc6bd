const GLYPHS = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

export const SPINNER_STEP_MS = 100;

/** The glyph of a busy indicator at a time on the monotonic clock. */
export function spinnerGlyph(elapsed: number, canAnimate: boolean): string {
  return canAnimate ? GLYPHS.charAt(Math.floor(elapsed / SPINNER_STEP_MS) % GLYPHS.length) : '…';
}
