import type { Actions } from '../expressions/actions.ts';
import type { Decimal } from '../formats/number.ts';
import type { Box } from '../layout/stack.ts';
import type { Area } from '../screen/area.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect, Size } from '../screen/rect.ts';
import type { Text } from '../screen/text.ts';
import type { Theme } from '../theme/theme.ts';

export interface Context<Options, State> {
  readonly options: Options;
  /** The widget's own, to change in place. It outlives samples, resizes and reloads. */
  readonly state: State;
  readonly theme: Theme;
  readonly focused: boolean;
  /** The size of its area: inside the border and padding. */
  readonly size: Size;
  /** The decimal mark that its sources name, for reading numbers from text. */
  readonly decimal: Decimal | undefined;
  /** For a container: the title of each child that `when` lets show. */
  titles(): readonly (Text | undefined)[];
}

/** What a widget can ask for while it handles an event. */
export interface Effects {
  /** Runs actions from its options, given its selection and value; or this `value`, if there is one. */
  perform(actions: Actions | undefined, value?: unknown): void;
  /** Runs its own `on-submit`, or submits the form around it. Gives false if there is neither. */
  submit(): boolean;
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
  /** Why the value cannot be submitted. */
  readonly error?: string;
  /** The value reaches sources and actions, but is never shown or saved. */
  readonly isSecret?: boolean;
}

/**
 * A widget knows no source, file or terminal. Its panel draws the border and title and the loading,
 * stale and error looks; a DataError thrown from any of these functions becomes the error look.
 */
export interface Widget<Options = unknown, State = unknown> {
  /** Draws on a blank area, which may be of any size. */
  draw(area: Area, context: Context<Options, State>): void;
  state?(): State;
  /** What its content needs, given at most `context.size`; for `size: auto`. */
  measure?(context: Context<Options, State>, children: readonly Box[]): Partial<Size>;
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
  /** Whether it is taking text, and so comes before every key that a dashboard binds. */
  isTyping?(context: Context<Options, State>): boolean;
  /** The keys that apply now, the most useful first. */
  hints?(context: Context<Options, State>): readonly Hint[];
  /** A few words for the bottom border, such as `3/120`. Asked after `draw`. */
  caption?(context: Context<Options, State>): string | undefined;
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
  /** Its value is that of the inputs inside it, by their ids. */
  readonly isForm?: boolean;
}
