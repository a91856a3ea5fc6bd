/** What to ask which terminal. One that cannot parse a query prints it, or worse. */
import * as send from '../sequences.ts';
import type { Features } from '../terminal.ts';

const MODES = [
  send.SYNCHRONIZED_OUTPUT,
  send.UNICODE_CORE,
  send.SCHEME_UPDATES,
  send.IN_BAND_RESIZE,
  send.BRACKETED_PASTE,
  send.FOCUS_REPORTS,
  send.MOUSE_MOVES,
  send.MOUSE_SGR,
];

/** The cell's own size comes last, as it is the more exact. */
export const ASK_PIXELS = send.ASK_WINDOW_PIXELS + send.ASK_CELL_PIXELS;

/** Where `firstRound` leaves the cursor if the terminal takes explicit widths. */
export const PROBE_WIDTH = 2;

function isAppleTerminal({ name }: Features): boolean {
  return name === 'Apple_Terminal';
}

/** Sent before the first frame. What a terminal prints of these, the caller then erases. */
export function firstRound(features: Features): string {
  if (features.isBasic) return '';
  const harmless = send.ASK_NAME + send.ASK_BACKGROUND + ASK_PIXELS;
  // It prints the `p` that ends a mode query.
  if (isAppleTerminal(features)) return harmless;
  const modes = MODES.map(send.askMode).join('');
  const widthProbe = `\r${send.withWidth(' ', PROBE_WIDTH)}`;
  return harmless + modes + send.ASK_KEYBOARD + send.ASK_SCHEME + widthProbe;
}

/** Sent with a frame on the screen, so only to a terminal whose replies show a sound parser. */
export function secondRound(features: Features, hasName: boolean): string {
  // tmux takes the graphics query for a title, and screen passes a DCS string on as text.
  if (features.multiplexer || isAppleTerminal(features)) return '';
  if (!hasName && features.modes.size === 0) return '';
  const styles = ['0;38;2;1;2;3', '0;4:3'].map((style) => send.selectStyle(style) + send.ASK_STYLE);
  const capabilities = ['RGB', 'Smulx'].map(send.askCapability);
  const graphics = send.ASK_GRAPHICS + sixelQuery(features);
  return [...styles, send.RESET_STYLE, ...capabilities, graphics].join('');
}

/** Only where there is sixel: a terminal that missed the `?` would scroll. */
export function sixelQuery({ sixel, multiplexer }: Features): string {
  return sixel && !multiplexer ? send.ASK_SIXEL_LIMITS : '';
}
