/** Every escape sequence that is sent to a terminal, by name. */
import type { Size } from '../screen/rect.ts';

export const ESC = '\x1b';
const CSI = `${ESC}[`;
const OSC = `${ESC}]`;
const DCS = `${ESC}P`;
const STRING_TERMINATOR = `${ESC}\\`;

/** DEC private modes. */
export const ALTERNATE_SCREEN = 1049;
export const AUTOWRAP = 7;
export const CURSOR_SHOWN = 25;
export const MOUSE_CLICKS = 1000;
export const MOUSE_DRAGS = 1002;
export const MOUSE_MOVES = 1003;
export const FOCUS_REPORTS = 1004;
export const MOUSE_SGR = 1006;
export const BRACKETED_PASTE = 2004;
export const SYNCHRONIZED_OUTPUT = 2026;
export const UNICODE_CORE = 2027;
export const SCHEME_UPDATES = 2031;
export const IN_BAND_RESIZE = 2048;

export const setMode = (mode: number): string => `${CSI}?${mode}h`;
export const resetMode = (mode: number): string => `${CSI}?${mode}l`;

export const PASTE_START = `${CSI}200~`;
export const PASTE_END = `${CSI}201~`;

/**
 * Primary device attributes (DA1). Every terminal answers it, and only after all earlier queries.
 */
export const QUERY_ATTRIBUTES = `${CSI}c`;
export const QUERY_NAME = `${CSI}>0q`;
export const QUERY_CURSOR = `${CSI}6n`;
export const QUERY_KEYBOARD = `${CSI}?u`;
export const QUERY_SCHEME = `${CSI}?996n`;
export const QUERY_WINDOW_PIXELS = `${CSI}14t`;
export const QUERY_CELL_PIXELS = `${CSI}16t`;
/** Ends in BEL: some versions of rxvt answer the ST terminator with only half of one. */
export const QUERY_BACKGROUND = `${OSC}11;?\x07`;
export const QUERY_STYLE = `${DCS}$qm${STRING_TERMINATOR}`;
export const GRAPHICS_QUERY_ID = 31;
/** Tests for kitty graphics with a one-pixel image, which is neither stored nor shown. */
export const QUERY_GRAPHICS = `${ESC}_Gi=${GRAPHICS_QUERY_ID},s=1,v=1,a=q,t=d,f=24;AAAA${STRING_TERMINATOR}`;
/** XTSMGRAPHICS: how many colours a sixel image may have, and how many pixels. */
export const QUERY_SIXEL_LIMITS = `${CSI}?1;1;0S${CSI}?2;1;0S`;
export const queryMode = (mode: number): string => `${CSI}?${mode}$p`;
export const queryCapability = (name: string): string =>
  `${DCS}+q${Buffer.from(name).toString('hex').toUpperCase()}${STRING_TERMINATOR}`;

/**
 * Kitty keyboard flags: unambiguous keys (1) with their shifted and base forms (4). Text is still
 * sent as text.
 */
export const PUSH_KEYBOARD = `${CSI}>5u`;
export const POP_KEYBOARD = `${CSI}<u`;

/** Resets the character set and insert mode, which a killed program may have left changed. */
export const RESET_CHARSET_AND_INSERT = `${ESC}(B${CSI}4l`;
export const RESET_MARGINS = `${CSI}r`;
export const SAVE_CURSOR = `${ESC}7`;
export const RESTORE_CURSOR = `${ESC}8`;

export const CLEAR_SCREEN = `${CSI}2J`;
export const ERASE_TO_ROW_END = `${CSI}K`;
/**
 * Clears from the cursor's row down. The erase starts in the second column, as tmux copies the
 * screen to its history when it is erased from the top left corner.
 */
export const CLEAR_FROM_ROW = `\r${ERASE_TO_ROW_END}${CSI}C${CSI}J\r`;
export const NEXT_ROW = '\r\n';

/** A parameter of 1 is the default, and is omitted. */
const count = (value: number): string => (value === 1 ? '' : String(value));

export const eraseCells = (cells: number): string => `${CSI}${count(cells)}X`;
export const cursorRight = (cells: number): string => `${CSI}${count(cells)}C`;
export const cursorUp = (rows: number): string => `${CSI}${count(rows)}A`;
export const cursorDown = (rows: number): string => `${CSI}${count(rows)}B`;
export const cursorToColumn = (x: number): string => `${CSI}${count(x + 1)}G`;
export const cursorTo = (x: number, y: number): string =>
  x === 0 ? `${CSI}${count(y + 1)}H` : `${CSI}${y + 1};${x + 1}H`;

export const withWidth = (glyph: string, cells: number): string =>
  `${OSC}66;w=${cells};${glyph}${STRING_TERMINATOR}`;

export const selectStyle = (parameters: string): string => `${CSI}${parameters}m`;
export const RESET_STYLE = selectStyle('');

/** OSC 8 allows only printable ASCII in a URL, which also keeps one from ending the sequence. */
export function startLink(url: string): string {
  const encoded = url.replace(/[^!-~]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return `${OSC}8;;${encoded}${STRING_TERMINATOR}`;
}

export const END_LINK = startLink('');

export const BELL = '\x07';

export const setClipboard = (text: string): string =>
  `${OSC}52;c;${Buffer.from(text).toString('base64')}${BELL}`;
export const notifyWithoutTitle = (message: string): string => `${OSC}9;${message}${BELL}`;
export const notifyWithTitle = (title: string, body: string): string =>
  `${OSC}777;notify;${title};${body}${BELL}`;
export const setPointerShape = (name: string): string => `${OSC}22;${name}${STRING_TERMINATOR}`;

/** A kitty graphics command. `q=2` suppresses all replies, even to errors. */
const kitty = (keys: string, payload = ''): string =>
  `${ESC}_G${keys},q=2${payload && `;${payload}`}${STRING_TERMINATOR}`;

/**
 * Uploads a PNG in chunks of at most 4096 bytes. The first describes it; `m=1` means more follow.
 */
export function storeKittyImage(id: number, png: Buffer): string {
  const chunks = png.toString('base64').match(/.{1,4096}/g) ?? [];
  const keysOf = (index: number): string =>
    `${index === 0 ? `a=t,f=100,i=${id},` : ''}m=${index < chunks.length - 1 ? 1 : 0}`;
  return chunks.map((chunk, index) => kitty(keysOf(index), chunk)).join('');
}

/** `C=1` leaves the cursor where it is. */
export const showKittyImage = (id: number, cells: Size): string =>
  kitty(`a=p,i=${id},c=${cells.width},r=${cells.height},C=1`);
export const hideKittyImage = (id: number): string => kitty(`a=d,d=i,i=${id}`);
export const freeKittyImage = (id: number): string => kitty(`a=d,d=I,i=${id}`);

export function itermImage(png: Buffer, { width, height }: Size): string {
  const keys = `inline=1;size=${png.length};width=${width};height=${height}`;
  return `${OSC}1337;File=${keys}:${png.toString('base64')}${BELL}`;
}

/** A sixel image with square pixels and a transparent background. */
export const sixelImage = ({ width, height }: Size, data: string): string =>
  `${DCS}0;1;0q"1;1;${width};${height}${data}${STRING_TERMINATOR}`;

/** Wraps a sequence for tmux to forward to the outer terminal, if `allow-passthrough` is on. */
export const tmuxPassthrough = (sequence: string): string =>
  `${DCS}tmux;${sequence.replaceAll(ESC, ESC + ESC)}${STRING_TERMINATOR}`;
