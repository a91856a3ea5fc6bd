import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';
import { POINTER_LEAVE } from './input/mouse.ts';
import * as seq from './sequences.ts';
import { resetMode, setMode } from './sequences.ts';

/** The part of the terminal that frames are drawn on. Returned strings are sequences to write. */
export interface Region {
  /** Whether frames are positioned relative to the cursor, which stays at their top left. */
  readonly isInline: boolean;
  /** Whether the region's position is known, so that mouse reports can be mapped onto a frame. */
  readonly hasOrigin: boolean;
  size(terminal: Size): Size;
  enter(terminal: Size): string;
  /** Makes room for the region again after a resize. */
  resize(terminal: Size): string;
  /**
   * `keptRows` is how many rows of the last frame should stay on screen, if the region allows it.
   */
  leave(keptRows: number): string;
  /** Records the row that the terminal reported for the cursor. */
  setOrigin(row: number): void;
  /** Returns the event in the frame's coordinates, or undefined if it should be ignored. */
  translate(event: InputEvent, terminal: Size): InputEvent | undefined;
}

// Without autowrap, writing the last cell cannot scroll the screen.
const PREPARE =
  resetMode(seq.CURSOR_SHOWN) + resetMode(seq.AUTOWRAP) + seq.RESET_CHARSET_AND_INSERT;
const RESTORE = setMode(seq.AUTOWRAP) + setMode(seq.CURSOR_SHOWN);

export const FULL_SCREEN: Region = {
  isInline: false,
  hasOrigin: true,
  size: (terminal) => terminal,
  enter: () => setMode(seq.ALTERNATE_SCREEN) + PREPARE + seq.RESET_MARGINS,
  resize: () => '',
  leave: () => seq.RESET_STYLE + resetMode(seq.ALTERNATE_SCREEN) + RESTORE,
  setOrigin() {},
  translate: (event) => event,
};

/** Plain line output, with no area to draw on. Frames are laid out at a snapshot's default size. */
export const LINE_OUTPUT: Region = {
  isInline: false,
  hasOrigin: false,
  size: () => ({ width: 120, height: 40 }),
  enter: () => '',
  resize: () => '',
  leave: () => '',
  setOrigin() {},
  translate: (event) => (event.type === 'mouse' || event.type === 'wheel' ? undefined : event),
};

/**
 * A few rows below the prompt. Only the mouse needs their position, so drawing waits for no reply.
 */
export class InlineRegion implements Region {
  readonly isInline = true;
  private top: number | undefined;

  constructor(private readonly rows: number) {}

  get hasOrigin(): boolean {
    return this.top !== undefined;
  }

  size({ width, height }: Size): Size {
    return { width, height: Math.min(this.rows, height) };
  }

  enter(terminal: Size): string {
    // A full row of spaces wraps only if the current row already has text, which is thus preserved.
    const freshRow = `${seq.RESET_STYLE}${setMode(seq.AUTOWRAP)}${' '.repeat(terminal.width)}\r`;
    return freshRow + PREPARE + this.resize(terminal);
  }

  /** Line feeds scroll the screen just as far as is needed. */
  resize(terminal: Size): string {
    const below = this.size(terminal).height - 1;
    return seq.CLEAR_FROM_ROW + (below > 0 ? '\n'.repeat(below) + seq.cursorUp(below) : '');
  }

  leave(keptRows: number): string {
    this.top = undefined;
    return seq.RESET_STYLE + (seq.NEXT_ROW.repeat(keptRows) || seq.CLEAR_FROM_ROW) + RESTORE;
  }

  setOrigin(row: number): void {
    this.top = row;
  }

  translate(event: InputEvent, terminal: Size): InputEvent | undefined {
    if (event.type !== 'mouse' && event.type !== 'wheel') return event;
    if (this.top === undefined) return undefined;
    const y = event.y - this.top;
    if (y >= 0 && y < this.size(terminal).height) return { ...event, y };
    if (event.type === 'wheel' || event.action === 'press') return undefined;
    // A drag that starts inside the region may continue and end outside it.
    return event.action === 'move' ? POINTER_LEAVE : { ...event, y };
  }
}
