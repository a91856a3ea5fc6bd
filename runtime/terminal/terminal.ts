import type { CellBuffer } from '../screen/buffer.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';

export type ColorDepth = 'truecolor' | '256' | '16' | 'none';

export type Scheme = 'dark' | 'light';
export type PointerShape = 'default' | 'pointer' | 'text' | 'ew-resize' | 'ns-resize';
export type Environment = Readonly<Record<string, string | undefined>>;

/** What only some terminals can do. Each is off until it is known to work. */
export interface Features {
  /** Double, curly, dotted and dashed underlines, and underlines in a colour of their own. */
  readonly styledUnderlines?: boolean;
}

export type TerminalEvent =
  | InputEvent
  /** The size changed or the screen was lost, as after Ctrl-Z: draw again. */
  | { readonly type: 'resize' }
  /** `scheme` has become known, or has changed. */
  | { readonly type: 'scheme' }
  /** The terminal has caught up after being `busy`. */
  | { readonly type: 'drain' }
  /** The terminal is gone, as when a connection drops. Nothing more will be shown or typed. */
  | { readonly type: 'hangup' };

/** What the app needs of a terminal. */
export interface Terminal {
  readonly size: Size;
  readonly depth: ColorDepth;
  /** Whether the terminal's own background is dark or light, once there is any sign of it. */
  readonly scheme: Scheme | undefined;
  /** An earlier frame is still on its way. Skip frames until `drain`. */
  readonly busy: boolean;
  listen(listener: (event: TerminalEvent) => void): void;
  /** Shows the frame, in at most one write. Reads only its damage, and clears that. */
  draw(frame: CellBuffer): void;
  /** Puts text on the clipboard of the machine that the terminal runs on. */
  copy(text: string): void;
  /** Asks for a desktop notification. */
  notify(title: string, body: string): void;
  bell(): void;
  setPointer(shape: PointerShape): void;
  /**
   * Lends the terminal, as it was found, to a task that starts a program on these descriptors.
   * Until the task settles nothing is read or drawn, and Ctrl-C is the program's. Then comes `resize`.
   */
  handOver<T>(task: (stdio: [number, number, number]) => Promise<T>): Promise<T>;
  /** Stops the process as Ctrl-Z does in a shell, and takes the terminal back on resume. */
  suspend(): void;
  /** Gives the terminal back as it was found. Safe to call twice. */
  close(): void;
}
