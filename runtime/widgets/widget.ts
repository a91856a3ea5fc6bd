import type { Decimal } from '../formats/number.ts';
import type { Box } from '../layout/stack.ts';
import type { Area } from '../screen/area.ts';
import type { InputEvent } from '../screen/events.ts';
import type { Rect, Size } from '../screen/rect.ts';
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
}

/** A key, for the footer and the help. */
export interface Hint {
  readonly keys: string;
  readonly label: string;
}

/** What `widgets.ID` gives. */
export interface Outputs {
  readonly value?: unknown;
  readonly selected?: unknown;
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
  /** Gives true if it used the event, and is then drawn again. A widget with this takes focus. */
  handle?(event: InputEvent, context: Context<Options, State>): boolean;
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
}
