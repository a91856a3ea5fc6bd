import type { Actions } from '../expressions/actions.ts';
import type { Decimal } from '../formats/number.ts';
import type { Box } from '../layout/stack.ts';
import type { Area } from '../screen/area.ts';
import type { Bitmap } from '../screen/bitmap.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect, Size } from '../screen/rect.ts';
import type { Text } from '../screen/text.ts';
import type { Theme } from '../theme/theme.ts';

/** Slow work. While it is done again, `value` is the last that it gave. */
export interface Awaited<Value> {
  readonly value?: Value;
  readonly error?: string;
  readonly isPending: boolean;
}

export interface FileEntry {
  readonly name: string;
  /** For a symbolic link, these describe its target; a broken one has no size. */
  readonly isFolder: boolean;
  readonly size: number | undefined;
  readonly modified: number | undefined;
  readonly isLink: boolean;
}

/** Failures are DataErrors. */
export interface Files {
  list(folder: string): Promise<FileEntry[]>;
  read(path: string, maxBytes: number): Promise<Uint8Array>;
  /** The pixels of a PNG or JPEG file, reduced if it is large. */
  decodeImage(file: Uint8Array): Promise<Bitmap>;
}

export interface Context<Options, State> {
  readonly options: Options;
  /** Its options as they are with each source's previous sample, once there has been one. */
  previous?(): Options | undefined;
  /** The widget's own, to change in place. It outlives samples, resizes and reloads. */
  readonly state: State;
  readonly theme: Theme;
  readonly focused: boolean;
  /** The size of its area: inside the border and padding. */
  readonly size: Size;
  /** The decimal mark that its sources name, for reading numbers from text. */
  readonly decimal: Decimal | undefined;
  /** Milliseconds since 1970. */
  readonly now: number;
  /** False where nothing should move: in a snapshot, or for a user who has asked for less motion. */
  readonly canAnimate: boolean;
  /** Asks, from `draw`, to be drawn again. So a timer runs only while it is on the screen. */
  redrawIn(milliseconds: number): void;
  /**
   * Starts slow work, such as loading a library, and again whenever one of its inputs changes. The
   * widget is drawn again when that is done, and a snapshot waits for it.
   */
  awaited<Value>(
    name: string,
    inputs: readonly unknown[],
    work: () => Promise<Value>,
  ): Awaited<Value>;
  readonly files: Files;
  /** How many times the user has asked for everything to be read again. */
  readonly refreshes: number;
  /** The keys that apply now, anywhere on the screen. The widget is drawn again when they change. */
  keys(): readonly Hint[];
  /** For a container: the title of each child that `when` lets show. */
  titles(): readonly (Text | undefined)[];
  /** Its whole panel, counted from its own corner, if that has a border along the bottom. */
  readonly box?: Rect;
  /** The form that it is in, and the widest `indent` there. */
  readonly form?: { indent(): number };
  /** Whether `effects.submit()` would find anything to run. */
  canSubmit?(): boolean;
}

/** What a widget can ask for while it handles an event. */
export interface Effects {
  /** Runs actions from its options, given its selection and value; or this `value`, if there is one. */
  perform(actions: Actions | undefined, value?: unknown): void;
  /** Runs its own `on-submit`, or submits the form around it. Gives false if there is neither. */
  submit(): boolean;
  /** Moves focus on or back, as Tab does. */
  moveFocus(step: 1 | -1): void;
}

/**
 * `blur`: it lost focus. `leave`: the mouse left it. `check`: it is being submitted, and should now
 * show what is wrong with its value.
 */
export type Notice = 'blur' | 'leave' | 'check';

export type Pointer = 'default' | 'pointer' | 'text' | 'ew-resize' | 'ns-resize';

/** A key, for the footer and the help. */
export interface Hint {
  readonly keys: string;
  readonly label: string;
}

/** What `widgets.ID` gives. */
export interface Outputs {
  readonly value?: unknown;
  readonly selected?: unknown;
  /** Why the value cannot be submitted. It need not be known before the `check` notice. */
  readonly error?: string;
  /** The value reaches sources and actions, but is never shown or saved. */
  readonly isSecret?: boolean;
}

/** A widget in words, for a screen reader: `CPU, gauge, 42%`. */
export interface Description {
  /** What it is, if its type does not say. */
  readonly role?: string;
  /** Read after its panel's title. */
  readonly label?: Text;
  readonly value?: Text;
  /** Where the user is in it: `checkout, up, 3 of 10`. */
  readonly selection?: Text;
  /** What it holds, such as the rows in view. */
  readonly lines?: readonly Text[];
}

/**
 * A widget knows no source, file or terminal. Its panel draws the border and title and the loading,
 * stale and error looks; a DataError thrown from any of these functions becomes the error look.
 */
export interface Widget<Options = unknown, State = unknown> {
  /**
   * Brings its state in line with its options and size, such as by scrolling to the selection. Called
   * after either has changed or an event was handled, and before `draw`, which only reads the state.
   */
  update?(context: Context<Options, State>): void;
  /** Draws on a blank area, which may be of any size. */
  draw(area: Area, context: Context<Options, State>): void;
  state?(): State;
  /** What its content needs, given at most `context.size`; for `size: auto`. */
  measure?(context: Context<Options, State>, children: readonly Box[]): Partial<Size>;
  /** It has no use for more height than it measures, so in a column its size is `auto` by default. */
  readonly isShort?: boolean;
  /**
   * Gives true if it used the event, and is then drawn again. A widget with this takes focus. An event
   * that it leaves goes to the containers around it. After a press, it gets the drags and the release
   * wherever they fall. If the event changes its outputs, its `on-change` runs; if it leaves an Enter,
   * its `on-select` does.
   */
  handle?(event: InputEvent, context: Context<Options, State>, effects: Effects): boolean;
  notice?(what: Notice, context: Context<Options, State>): void;
  /** The mouse pointer's shape at a cell of its area. */
  pointer?(x: number, y: number, context: Context<Options, State>): Pointer;
  /** Whether it has a popup open. It then gets every key and mouse event first. */
  isOpen?(context: Context<Options, State>): boolean;
  /** Draws that popup over the whole screen, on which its own area is at `anchor`. */
  drawPopup?(screen: Area, anchor: Rect, context: Context<Options, State>): void;
  /** For the `set` action, and for restoring `outputs().value` on the next run. */
  setValue?(value: unknown, context: Context<Options, State>): void;
  /** Anything else to keep for the next run, as JSON. What `restore` is given may be anything. */
  save?(state: State): unknown;
  restore?(saved: unknown, state: State): void;
  /** Whether it has a use for focus now, where that varies. */
  isFocusable?(context: Context<Options, State>): boolean;
  /** Its keys are an extra, so focus does not start on it for their sake. */
  readonly yieldsFocus?: boolean;
  /** Whether it is taking text, and so comes before every key that a dashboard binds. */
  isTyping?(context: Context<Options, State>): boolean;
  /** The keys that apply now, the most useful first. */
  hints?(context: Context<Options, State>): readonly Hint[];
  /** A few words for the bottom border, such as `3/120`. Asked after `draw`. */
  caption?(context: Context<Options, State>): Text | undefined;
  /** Asked after `draw`. Without it, a screen reader gets the text that the widget draws. */
  describe?(context: Context<Options, State>): Description;
  /** The cells that its label takes before its field, so that a form can line the fields up. */
  indent?(context: Context<Options, State>): number;
  /** Asked whenever its options or state may have changed, drawn or not. */
  outputs?(context: Context<Options, State>): Outputs;
  /** Makes it a container: a rect for each child, within `context.size`. */
  arrange?(context: Context<Options, State>, children: readonly Box[]): Rect[];
  /** The part of its area that children show in, if not all: a child may lie partly outside that. */
  viewport?(context: Context<Options, State>): Rect;
  /** Whether a child is on show, for one that hides some. A hidden one's sources rest. */
  shows?(index: number, context: Context<Options, State>): boolean;
  /** Brings a child into view, or the part of it at `rect` in its own area, where focus has gone. */
  reveal?(index: number, rect: Rect | undefined, context: Context<Options, State>): void;
  /** It draws its children's titles, so they do not. */
  readonly showsTitles?: boolean;
  /** The mouse reaches it on its border too. */
  readonly takesBorder?: boolean;
  /** It runs its `on-select` itself, so neither Enter nor a double click does. */
  readonly runsOnSelect?: boolean;
  /** Its value is that of the inputs inside it, by their ids; what it stacks is `auto` by default. */
  readonly isForm?: boolean;
}
