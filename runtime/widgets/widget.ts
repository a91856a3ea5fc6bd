/** The interface that every widget implements, and the context that the app gives it. */
import type { Actions } from '../expressions/actions.ts';
import type { Decimal } from '../formats/number.ts';
import type { Box } from '../layout/stack.ts';
import type { Area } from '../screen/area.ts';
import type { Bitmap } from '../screen/bitmap.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect, Size } from '../screen/rect.ts';
import type { Text } from '../screen/text.ts';
import type { Theme } from '../theme/theme.ts';

/** The status of an async task. While the task runs again, `value` is its last result. */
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

/** File access for widgets. A failure rejects with a DataError. */
export interface Files {
  list(folder: string): Promise<FileEntry[]>;
  read(path: string, maxBytes: number): Promise<Uint8Array>;
  /** The pixels of a PNG or JPEG file, reduced if it is large. */
  decodeImage(file: Uint8Array): Promise<Bitmap>;
}

export interface Context<Options, State> {
  readonly options: Options;
  /** The options evaluated with each source's previous sample, once there has been one. */
  previous?(): Options | undefined;
  /** The widget's state, to change in place. It survives samples, resizes and reloads. */
  readonly state: State;
  readonly theme: Theme;
  readonly focused: boolean;
  /** The size of the widget's area: inside the border and padding. */
  readonly size: Size;
  /** The decimal mark that the widget's sources declare, for parsing numbers from text. */
  readonly decimal: Decimal | undefined;
  /** Milliseconds since 1970. */
  readonly now: number;
  /** False where nothing should move: in a snapshot, or if the user has turned motion off. */
  readonly canAnimate: boolean;
  /** Requests a redraw. Call it from `draw`, so that a timer runs only for a visible widget. */
  redrawIn(milliseconds: number): void;
  /**
   * Starts an async task, such as loading a library, and restarts it whenever one of its inputs
   * changes. The widget is redrawn when the task ends, and a snapshot waits for that.
   */
  awaited<Value>(
    name: string,
    inputs: readonly unknown[],
    work: () => Promise<Value>,
  ): Awaited<Value>;
  readonly files: Files;
  /** How many times the user has requested a refresh of everything. */
  readonly refreshes: number;
  /** The keys that apply now, anywhere on the screen. The widget is drawn again when they change. */
  keys(): readonly Hint[];
  /** For a container: the title of each child that `when` does not hide. */
  titles(): readonly (Text | undefined)[];
  /** The whole panel, relative to the widget's corner, if the panel has a bottom border. */
  readonly box?: Rect;
  /** The form that contains the widget. Its `indent` is the widest among the form's fields. */
  readonly form?: { indent(): number };
  /** Whether `effects.submit()` would find anything to run. */
  canSubmit?(): boolean;
}

/** The side effects that a widget can request while it handles an event. */
export interface Effects {
  /**
   * Runs actions from the widget's options, with its selection and value in scope. A `value` given
   * here replaces the widget's own.
   */
  perform(actions: Actions | undefined, value?: unknown): void;
  /** Runs the widget's `on-submit`, or submits its form. Returns false if there is neither. */
  submit(): boolean;
  /** Moves focus forward or back, as Tab does. */
  moveFocus(step: 1 | -1): void;
}

/**
 * `blur`: the widget lost focus. `leave`: the mouse left it. `check`: it is being submitted, and
 * should now show any validation error.
 */
export type Notice = 'blur' | 'leave' | 'check';

export type Pointer = 'default' | 'pointer' | 'text' | 'ew-resize' | 'ns-resize';

/** A key, for the footer and the help. */
export interface Hint {
  readonly keys: string;
  readonly label: string;
}

/** The values that bindings read as `widgets.ID`. */
export interface Outputs {
  readonly value?: unknown;
  readonly selected?: unknown;
  /** The rows that the user has marked, or else the selected one. */
  readonly marked?: readonly unknown[];
  /** Why the value cannot be submitted. It need not be known before the `check` notice. */
  readonly error?: string;
  /** The value reaches sources and actions, but is never shown or saved. */
  readonly isSecret?: boolean;
}

/** A widget in words, for a screen reader: `CPU, gauge, 42%`. */
export interface Description {
  /** The kind of control, if the widget's type does not say. */
  readonly role?: string;
  /** Spoken after the panel's title. */
  readonly label?: Text;
  readonly value?: Text;
  /** The current item and its position: `checkout, up, 3 of 10`. */
  readonly selection?: Text;
  /** The content, such as the rows in view. */
  readonly lines?: readonly Text[];
}

/**
 * A widget knows no source, file or terminal. Its panel draws the border, the title, and the
 * loading, stale and error states. A DataError thrown from any of these functions shows as the
 * error state.
 */
export interface Widget<Options = unknown, State = unknown> {
  /**
   * Brings the state in line with the options and size, such as by scrolling to the selection.
   * Called after either has changed or an event was handled, and before `draw`, which only reads
   * the state.
   */
  update?(context: Context<Options, State>): void;
  /** Draws on a blank area, which may be of any size. */
  draw(area: Area, context: Context<Options, State>): void;
  state?(): State;
  /** @internal The data is now about another selection: forget the place in the old data. */
  resetView?(state: State): void;
  /** The size that the content needs, up to `context.size`; for `size: auto`. */
  measure?(context: Context<Options, State>, children: readonly Box[]): Partial<Size>;
  /**
   * The widget needs no more height than it measures, so in a column its default size is `auto`.
   */
  readonly isShort?: boolean;
  /**
   * Returns true if the widget used the event, which causes a redraw. A widget that has `handle`
   * can take focus. An unused event bubbles up to the containers around it. After a press, the
   * widget gets the drags and the release wherever they fall. If the event changes its outputs, its
   * `on-change` runs; if it leaves an Enter unused, its `on-select` does.
   */
  handle?(event: InputEvent, context: Context<Options, State>, effects: Effects): boolean;
  notice?(what: Notice, context: Context<Options, State>): void;
  /** The mouse pointer's shape at a cell of the widget's area. */
  pointer?(x: number, y: number, context: Context<Options, State>): Pointer;
  /** Whether the widget has a popup open. It then gets every key and mouse event first. */
  isOpen?(context: Context<Options, State>): boolean;
  /** Draws the popup over the whole screen. `anchor` is the widget's own area on that screen. */
  drawPopup?(screen: Area, anchor: Rect, context: Context<Options, State>): void;
  /** For the `set` action, and for restoring `outputs().value` on the next run. */
  setValue?(value: unknown, context: Context<Options, State>): void;
  /**
   * Any other state to save for the next run, as JSON. `restore` must validate what it is given.
   */
  save?(state: State): unknown;
  restore?(saved: unknown, state: State): void;
  /** Whether the widget can take focus now, for one where that varies. */
  isFocusable?(context: Context<Options, State>): boolean;
  /** The widget's keys are optional extras, so they do not earn it the initial focus. */
  readonly yieldsFocus?: boolean;
  /** Whether the widget is taking text input, and so gets keys before the dashboard's bindings. */
  isTyping?(context: Context<Options, State>): boolean;
  /** The keys that apply now, the most useful first. */
  hints?(context: Context<Options, State>): readonly Hint[];
  /** A mistake that leaves the widget worth showing, such as a column that no row has. Called after `draw`. */
  warning?(context: Context<Options, State>): string | undefined;
  /** A few words for the bottom border, such as `3/120`. Called after `draw`. */
  caption?(context: Context<Options, State>): Text | undefined;
  /** Called after `draw`. Without it, a screen reader gets the text that the widget draws. */
  describe?(context: Context<Options, State>): Description;
  /** The width of the label before the field, so that a form can line its fields up. */
  indent?(context: Context<Options, State>): number;
  /** Called whenever the options or state may have changed, even if the widget is not drawn. */
  outputs?(context: Context<Options, State>): Outputs;
  /** Makes the widget a container. Returns a rect for each child, within `context.size`. */
  arrange?(context: Context<Options, State>, children: readonly Box[]): Rect[];
  /** The part of the area that children are clipped to, if that is not all of it. */
  viewport?(context: Context<Options, State>): Rect;
  /**
   * Whether a child is visible, for a container that hides some. A hidden child's sources pause.
   */
  shows?(index: number, context: Context<Options, State>): boolean;
  /** Scrolls a newly focused child into view, or its part at `rect` in the container's area. */
  reveal?(index: number, rect: Rect | undefined, context: Context<Options, State>): void;
  /** The container draws its children's titles, so their panels do not. */
  readonly showsTitles?: boolean;
  /** The widget also gets mouse events on its border. */
  readonly takesBorder?: boolean;
  /** The widget runs its `on-select` itself, so neither Enter nor a double click does. */
  readonly runsOnSelect?: boolean;
  /**
   * The widget's value is a map of the inputs inside it, by id. Its children's default size is
   * `auto`.
   */
  readonly isForm?: boolean;
}
