import { createRequire } from 'node:module';
import headless from '@xterm/headless';
import { DEFAULT_COLOR, indexed, rgb } from '../../runtime/screen/color.ts';
import * as bits from '../../runtime/screen/style.ts';

// The addon misreads its tables if Node decodes them into the middle of a pooled buffer.
const { poolSize } = Buffer;
Buffer.poolSize = 0;
const graphemes = createRequire(import.meta.url)('@xterm/addon-unicode-graphemes');
Buffer.poolSize = poolSize;

function color(value: number, isRgb: boolean, isPalette: boolean) {
  if (isRgb) return rgb(value >> 16, value >> 8, value);
  return isPalette ? indexed(value) : DEFAULT_COLOR;
}

/** A real terminal emulator without a window, which shows what the program's output puts on a screen. */
export function createXterm(cols: number, rows: number, { knowsGraphemes = true } = {}) {
  const terminal = new headless.Terminal({ cols, rows, allowProposedApi: true, logLevel: 'off' });
  if (knowsGraphemes) terminal.loadAddon(new graphemes.UnicodeGraphemesAddon());
  const line = (y: number) => terminal.buffer.active.getLine(terminal.buffer.active.baseY + y);

  // xterm.js does not tell whether its cursor shows, or how it would report the mouse.
  const modes = new Set([25]);
  for (const final of ['h', 'l']) {
    terminal.parser.registerCsiHandler({ prefix: '?', final }, (parameters) => {
      for (const mode of parameters.flat()) modes[final === 'h' ? 'add' : 'delete'](mode);
      return false;
    });
  }

  const xterm = {
    terminal,
    /** The private modes that are set, whether or not xterm.js knows them. */
    modes,
    write: (data: string | Uint8Array) => new Promise<void>((done) => terminal.write(data, done)),

    /** The text of each row, without trailing spaces. */
    rows: () =>
      Array.from({ length: terminal.rows }, (_, y) =>
        (line(y)?.translateToString(false, 0, terminal.cols) ?? '').replace(/ +$/, ''),
      ),
    text: () => xterm.rows().join('\n'),

    /** A cell in the terms of `CellBuffer.cell`: compare colours with `parseColor('#3498db')`. */
    cell(x: number, y: number) {
      const cell = line(y)?.getCell(x);
      if (!cell) throw new Error(`No cell at ${x}, ${y}`);
      const attributes =
        (cell.isBold() && bits.BOLD) |
        (cell.isDim() && bits.DIM) |
        (cell.isItalic() && bits.ITALIC) |
        (cell.isStrikethrough() && bits.STRIKE) |
        (cell.isBlink() && bits.BLINK) |
        (cell.isInverse() && bits.INVERSE) |
        (cell.isInvisible() && bits.HIDDEN) |
        (cell.isUnderline() && bits.UNDERLINE);
      return {
        glyph: cell.getChars() || (cell.getWidth() === 0 ? '' : ' '),
        width: cell.getWidth(),
        fg: color(cell.getFgColor(), cell.isFgRGB(), cell.isFgPalette()),
        bg: color(cell.getBgColor(), cell.isBgRGB(), cell.isBgPalette()),
        attributes,
      };
    },

    /** The cell where the text first starts. Throws, showing the screen, if it is nowhere. */
    find(text: string) {
      for (const [y, row] of xterm.rows().entries()) {
        let before = row.indexOf(text);
        if (before < 0) continue;
        let x = 0;
        while (before > 0 || xterm.cell(x, y).width === 0)
          before -= xterm.cell(x++, y).glyph.length;
        return { x, y };
      }
      throw new Error(`"${text}" is not on the screen:\n${xterm.text()}`);
    },

    /** Normal screen, cursor shown, reports off, autowrap on. */
    isRestored: () =>
      terminal.buffer.active.type === 'normal' &&
      modes.has(25) &&
      [1004, 1006, 2026, 2031, 2048].every((mode) => !modes.has(mode)) &&
      terminal.modes.mouseTrackingMode === 'none' &&
      !terminal.modes.bracketedPasteMode &&
      terminal.modes.wraparoundMode,
  };
  return xterm;
}
