import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Size } from '../../screen/rect.ts';
import type { Text } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Hint } from '../../widgets/widget.ts';

/** Something over the page that takes all input while it is open. */
export interface Modal {
  /** The keys for the footer to show in place of the usual ones. */
  readonly hints?: readonly Hint[];
  /** Works out its place and scroll position. Called before `draw`, which only reads them. */
  update?(screen: Size, theme: Theme): void;
  draw(screen: Area, theme: Theme): void;
  /** Lines for a screen reader, which hears each as it appears; by default, the text that it draws. */
  describe?(): readonly Text[];
  /** When the user is done, calls `close` before acting on their choice. */
  handle(event: InputEvent, close: () => void): void;
}
