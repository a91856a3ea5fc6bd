/** Chooses the queries that are safe for a terminal. One that cannot parse a query may print it. */
import * as seq from '../sequences.ts';
import type { Features } from '../terminal.ts';

const MODES = [
  seq.SYNCHRONIZED_OUTPUT,
  seq.UNICODE_CORE,
  seq.SCHEME_UPDATES,
  seq.IN_BAND_RESIZE,
  seq.BRACKETED_PASTE,
  seq.FOCUS_REPORTS,
  seq.MOUSE_MOVES,
  seq.MOUSE_SGR,
];

/** The cell size is queried last, so that its more exact reply wins. */
export const QUERY_PIXELS = seq.QUERY_WINDOW_PIXELS + seq.QUERY_CELL_PIXELS;

/** The column where `firstBatch` leaves the cursor if the terminal supports explicit widths. */
export const PROBE_WIDTH = 2;

function isAppleTerminal({ name }: Features): boolean {
  return name === 'Apple_Terminal';
}

/** Sent before the first frame. The caller then clears any of these that the terminal printed. */
export function firstBatch(features: Features): string {
  if (features.isBasic) return '';
  const harmless = seq.QUERY_NAME + seq.QUERY_BACKGROUND + QUERY_PIXELS;
  // Apple Terminal prints the `p` that ends a mode query.
  if (isAppleTerminal(features)) return harmless;
  const modes = MODES.map(seq.queryMode).join('');
  const widthProbe = `\r${seq.withWidth(' ', PROBE_WIDTH)}`;
  return harmless + modes + seq.QUERY_KEYBOARD + seq.QUERY_SCHEME + widthProbe;
}

/**
 * Sent while a frame is on screen, so only to a terminal whose replies show that it parses well.
 */
export function secondBatch(features: Features, hasName: boolean): string {
  // tmux takes the graphics query for a title, and screen passes a DCS string on as text.
  if (features.multiplexer || isAppleTerminal(features)) return '';
  if (!hasName && features.modes.size === 0) return '';
  const styles = ['0;38;2;1;2;3', '0;4:3'].map((style) => seq.selectStyle(style) + seq.QUERY_STYLE);
  const capabilities = ['RGB', 'Smulx'].map(seq.queryCapability);
  const graphics = seq.QUERY_GRAPHICS + sixelQuery(features);
  return [...styles, seq.RESET_STYLE, ...capabilities, graphics].join('');
}

/** Sent only to a terminal with sixel: one that ignored the `?` would read this as a scroll. */
export function sixelQuery({ sixel, multiplexer }: Features): string {
  return sixel && !multiplexer ? seq.QUERY_SIXEL_LIMITS : '';
}
