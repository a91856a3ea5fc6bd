export const ESC = '\x1b';
const CSI = `${ESC}[`;
const OSC = `${ESC}]`;
const STRING_END = `${ESC}\\`;

/** DEC private modes. */
export const ALTERNATE_SCREEN = 1049;
export const AUTOWRAP = 7;
export const CURSOR_SHOWN = 25;
export const MOUSE_CLICKS = 1000;
export const MOUSE_DRAGS = 1002;
export const MOUSE_MOVES = 1003;
export const MOUSE_SGR = 1006;
export const BRACKETED_PASTE = 2004;

export const setMode = (mode: number): string => `${CSI}?${mode}h`;
export const resetMode = (mode: number): string => `${CSI}?${mode}l`;

export const PASTE_START = `${CSI}200~`;
export const PASTE_END = `${CSI}201~`;

/** Primary device attributes. Every terminal answers, and only after all that it sent before. */
export const ASK_ATTRIBUTES = `${CSI}c`;
export const ATTRIBUTES_REPLY = /\x1b\[\?[\d;]*c/;

export const CLEAR_SCREEN = `${CSI}2J`;
export const ERASE_TO_ROW_END = `${CSI}K`;
export const NEXT_ROW = '\r\n';

/** A parameter of 1 goes without saying. */
const count = (value: number): string => (value === 1 ? '' : String(value));

export const eraseCells = (cells: number): string => `${CSI}${count(cells)}X`;
export const cursorRight = (cells: number): string => `${CSI}${count(cells)}C`;
export const cursorDown = (rows: number): string => `${CSI}${count(rows)}B`;
export const cursorToColumn = (x: number): string => `${CSI}${count(x + 1)}G`;
export const cursorTo = (x: number, y: number): string =>
  x === 0 ? `${CSI}${count(y + 1)}H` : `${CSI}${y + 1};${x + 1}H`;

export const selectStyle = (parameters: string): string => `${CSI}${parameters}m`;
export const RESET_STYLE = selectStyle('');

/** OSC 8 allows only printable ASCII in a URL, which also keeps one from ending the sequence. */
export function startLink(url: string): string {
  const encoded = url.replace(/[^!-~]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return `${OSC}8;;${encoded}${STRING_END}`;
}

export const END_LINK = startLink('');

export const BELL = '\x07';

export const setClipboard = (text: string): string =>
  `${OSC}52;c;${Buffer.from(text).toString('base64')}${BELL}`;
export const notifyPlainly = (message: string): string => `${OSC}9;${message}${BELL}`;
export const notifyWithTitle = (title: string, body: string): string =>
  `${OSC}777;notify;${title};${body}${BELL}`;
export const setPointerShape = (name: string): string => `${OSC}22;${name}${STRING_END}`;

/** tmux hands this to the terminal that it runs in, if its `allow-passthrough` is on. */
export const throughTmux = (sequence: string): string =>
  `${ESC}Ptmux;${sequence.replaceAll(ESC, ESC + ESC)}${STRING_END}`;
