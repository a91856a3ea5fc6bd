import type { CellBuffer } from '../screen/buffer.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';

export type ColorDepth = 'truecolor' | '256' | '16' | 'none';

/** A mode's state as a terminal reports it. `always` and `never` cannot be changed. */
export type ModeState = 'unknown' | 'set' | 'reset' | 'always' | 'never';
export type Scheme = 'dark' | 'light';
export type PointerShape = 'default' | 'pointer' | 'text' | 'ew-resize' | 'ns-resize';
export type Environment = Readonly<Record<string, string | undefined>>;

/** Optional capabilities. Each is off until a reply confirms it, which may come at any time. */
export interface Features {
  /**
   * The name that the terminal reports, or else a guess from the environment. In tmux, the outer
   * terminal's.
   */
  readonly name: string;
  readonly multiplexer?: 'tmux' | 'screen';
  /** tmux's settings, if it could be queried. */
  readonly tmux?: { readonly passesThrough: boolean; readonly setsClipboard: boolean };
  /** A console or a serial terminal, which may print a sequence that it does not know. */
  readonly isBasic: boolean;
  /** The state that each queried mode had before we changed any. */
  readonly modes: ReadonlyMap<number, ModeState>;
  readonly utf8: boolean;
  /** Assumed, as there is no query for them and a terminal without them just shows the text. */
  readonly hyperlinks: boolean;
  readonly trueColor?: boolean;
  /** Double, curly, dotted and dashed underlines, and underlines in a colour of their own. */
  readonly styledUnderlines?: boolean;
  readonly synchronizedOutput?: boolean;
  /** The terminal measures a grapheme cluster as one glyph. */
  readonly unicodeCore?: boolean;
  /** The terminal can be told how many cells a glyph takes. */
  readonly explicitWidth?: boolean;
  readonly kittyKeyboard?: boolean;
  readonly schemeUpdates?: boolean;
  readonly inBandResize?: boolean;
  /** In tmux these two need passthrough, and kitty's images need Unicode placeholders. */
  readonly kittyGraphics?: boolean;
  readonly itermImages?: boolean;
  readonly sixel?: boolean;
  readonly sixelColors?: number;
  /** The largest sixel image, in pixels. */
  readonly sixelArea?: Size;
  /** A cell's size derived from `sixelArea`, for an xterm that is configured not to report it. */
  readonly impliedCell?: Size;
  readonly cellPixels?: Size;
}

export type TerminalEvent =
  | InputEvent
  /**
   * Redraw: the size, colour depth or image protocol changed, or the screen was lost, as by Ctrl-Z.
   */
  | { readonly type: 'resize' }
  /** `scheme` has become known, or has changed. */
  | { readonly type: 'scheme' }
  /** The terminal has caught up after being `busy`. */
  | { readonly type: 'drain' }
  /** The terminal is gone, as when a connection drops. Nothing more will be shown or typed. */
  | { readonly type: 'hangup' };

/** The app's interface to a terminal, real or headless. */
export interface Terminal {
  readonly size: Size;
  readonly depth: ColorDepth;
  readonly features: Features;
  /** Whether the terminal's background is dark or light, once that is known or can be guessed. */
  readonly scheme: Scheme | undefined;
  /** An earlier frame is still being written. Skip frames until `drain`. */
  readonly busy: boolean;
  listen(listener: (event: TerminalEvent) => void): void;
  /** Shows the frame, in at most one write. Reads only its damage, and clears that. */
  draw(frame: CellBuffer): void;
  /** Puts text on the clipboard of the machine that the terminal runs on. */
  copy(text: string): void;
  /** Requests a desktop notification. */
  notify(title: string, body: string): void;
  bell(): void;
  setPointer(shape: PointerShape): void;
  /**
   * Restores the terminal, and runs a task that starts a program on the given descriptors. Until
   * the task settles nothing is read or drawn, and Ctrl-C goes to the program. A `resize` event
   * follows.
   */
  handOver<T>(task: (stdio: [number, number, number]) => Promise<T>): Promise<T>;
  /**
   * Stops the process as Ctrl-Z does, if a shell can resume it, and sets the terminal up again
   * afterwards.
   */
  suspend(): void;
  /** Restores the terminal to its original state. Safe to call twice. */
  close(): void;
}
