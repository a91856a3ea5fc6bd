import type { CellBuffer } from '../screen/buffer.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';

export type ColorDepth = 'truecolor' | '256' | '16' | 'none';

/** What only some terminals can do. Each is off until it is known to work. */
export interface Features {
  /** Double, curly, dotted and dashed underlines, and underlines in a colour of their own. */
  readonly styledUnderlines?: boolean;
}

export type TerminalEvent =
  | InputEvent
  /** The size changed or the screen was lost, as after Ctrl-Z: draw again. */
  | { readonly type: 'resize' }
  /** The terminal has caught up after being `busy`. */
  | { readonly type: 'drain' }
  /** The terminal is gone, as when a connection drops. Nothing more will be shown or typed. */
  | { readonly type: 'hangup' };

/** What the app needs of a terminal. */
export interface Terminal {
  readonly size: Size;
  readonly depth: ColorDepth;
  /** An earlier frame is still on its way. Skip frames until `drain`. */
  readonly busy: boolean;
  listen(listener: (event: TerminalEvent) => void): void;
  /** Shows the frame, in at most one write. Reads only its damage, and clears that. */
  draw(frame: CellBuffer): void;
  /** Stops the process as Ctrl-Z does in a shell, and takes the terminal back on resume. */
  suspend(): void;
  /** Gives the terminal back as it was found. Safe to call twice. */
  close(): void;
}
