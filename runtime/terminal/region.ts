import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';
import { POINTER_LEFT } from './input/mouse.ts';
import * as send from './sequences.ts';
import { resetMode, setMode } from './sequences.ts';

/** The part of a terminal that frames go on. Methods that give text give what to send. */
export interface Region {
  /** Frames are placed from the cursor, which rests at their top left, and not from the corner. */
  readonly isInline: boolean;
  /** Whether mouse reports can be turned into places on a frame. */
  readonly isLocated: boolean;
  size(terminal: Size): Size;
  enter(terminal: Size): string;
  /** After a resize. */
  refit(terminal: Size): string;
  /** `keeps` is how many rows of the last frame should stay, where any can. */
  leave(keeps: number): string;
  /** The terminal has reported the row that the cursor rests on. */
  locate(row: number): void;
  /** The event with its place counted from the frame's corner; undefined if it is not for us. */
  place(event: InputEvent, terminal: Size): InputEvent | undefined;
}

// Without autowrap, writing the last cell cannot scroll the screen.
const PREPARE = resetMode(send.CURSOR_SHOWN) + resetMode(send.AUTOWRAP) + send.PLAIN_WRITING;
const RESTORE = setMode(send.AUTOWRAP) + setMode(send.CURSOR_SHOWN);

export const FULL_SCREEN: Region = {
  isInline: false,
  isLocated: true,
  size: (terminal) => terminal,
  enter: () => setMode(send.ALTERNATE_SCREEN) + PREPARE + send.RESET_MARGINS,
  refit: () => '',
  leave: () => send.RESET_STYLE + resetMode(send.ALTERNATE_SCREEN) + RESTORE,
  locate() {},
  place: (event) => event,
};

/** No place at all: lines are printed as any program's are. Frames are laid out at a snapshot's size. */
export const LINES: Region = {
  isInline: false,
  isLocated: false,
  size: () => ({ width: 120, height: 40 }),
  enter: () => '',
  refit: () => '',
  leave: () => '',
  locate() {},
  place: (event) => (event.type === 'mouse' || event.type === 'wheel' ? undefined : event),
};

/** Some rows below the prompt. Drawing needs no reply: only the mouse has to know where they are. */
export class Inline implements Region {
  readonly isInline = true;
  private top: number | undefined;

  constructor(private readonly rows: number) {}

  get isLocated(): boolean {
    return this.top !== undefined;
  }

  size({ width, height }: Size): Size {
    return { width, height: Math.min(this.rows, height) };
  }

  enter(terminal: Size): string {
    // A row's worth of spaces wraps only if the row was begun, which is then left as it is.
    const freshRow = `${send.RESET_STYLE}${setMode(send.AUTOWRAP)}${' '.repeat(terminal.width)}\r`;
    return freshRow + PREPARE + this.refit(terminal);
  }

  /** Line feeds scroll the screen just as far as is needed. */
  refit(terminal: Size): string {
    const below = this.size(terminal).height - 1;
    return send.CLEAR_FROM_ROW + (below > 0 ? '\n'.repeat(below) + send.cursorUp(below) : '');
  }

  leave(keeps: number): string {
    this.top = undefined;
    return send.RESET_STYLE + (send.NEXT_ROW.repeat(keeps) || send.CLEAR_FROM_ROW) + RESTORE;
  }

  locate(row: number): void {
    this.top = row;
  }

  place(event: InputEvent, terminal: Size): InputEvent | undefined {
    if (event.type !== 'mouse' && event.type !== 'wheel') return event;
    if (this.top === undefined) return undefined;
    const y = event.y - this.top;
    if (y >= 0 && y < this.size(terminal).height) return { ...event, y };
    if (event.type === 'wheel' || event.action === 'press') return undefined;
    // What was pressed inside may be dragged out, and let go there.
    return event.action === 'move' ? POINTER_LEFT : { ...event, y };
  }
}
