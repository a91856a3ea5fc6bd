import type { CellBuffer } from '../screen/buffer.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Size } from '../screen/rect.ts';

export type ColorDepth = 'truecolor' | '256' | '16' | 'none';

/** A mode's state as a terminal reports it. `always` and `never` cannot be changed. */
export type ModeState = 'unknown' | 'set' | 'reset' | 'always' | 'never';
export type Scheme = 'dark' | 'light';
export type PointerShape = 'default' | 'pointer' | 'text' | 'ew-resize' | 'ns-resize';
export type Environment = Readonly<Record<string, string | undefined>>;

/** What only some terminals can do. Each is off until it is known to work, which may be any time. */
export interface Features {
  /** What the terminal calls itself, or else the environment's best hint. In tmux, the one outside. */
  readonly name: string;
  readonly multiplexer?: 'tmux' | 'screen';
  /** tmux's settings, if it could be asked. */
  readonly tmux?: { readonly passesThrough: boolean; readonly setsClipboard: boolean };
  /** A console or a serial terminal, which may print a sequence that it does not know. */
  readonly isBasic: boolean;
  /** The modes that it reported, as we found them. */
  readonly modes: ReadonlyMap<number, ModeState>;
  readonly utf8: boolean;
  /** There is no query, and a terminal without them shows the text alone, so these are assumed. */
  readonly hyperlinks: boolean;
  readonly trueColor?: boolean;
  /** Double, curly, dotted and dashed underlines, and underlines in a colour of their own. */
  readonly styledUnderlines?: boolean;
  readonly synchronizedOutput?: boolean;
  /** It measures a grapheme cluster as one glyph. */
  readonly unicodeCore?: boolean;
  /** It can be told how many cells a glyph takes. */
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
  /** A cell's size as `sixelArea` implies it, for an xterm that is set not to tell. */
  readonly impliedCell?: Size;
  readonly cellPixels?: Size;
}

export type TerminalEvent =
  | InputEvent
  /** Draw again: the size, depth or means for images changed, or the screen was lost, as by Ctrl-Z. */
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
  readonly features: Features;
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
  /** Stops the process as Ctrl-Z does, if there is a shell to resume it, and then takes it all back. */
  suspend(): void;
  /** Gives the terminal back as it was found. Safe to call twice. */
  close(): void;
}
