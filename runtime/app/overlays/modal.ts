import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Text } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Hint } from '../../widgets/widget.ts';

/** A box over the screen that takes all input while it is up. */
export interface Modal {
  /** Its keys, for the footer to show in place of the usual ones. */
  readonly hints?: readonly Hint[];
  draw(screen: Area, theme: Theme): void;
  /** Lines for a screen reader, which hears each as it appears; by default, the text that it draws. */
  describe?(): readonly Text[];
  /** Calls `close` when it is done, before doing whatever it was for. */
  handle(event: InputEvent, close: () => void): void;
}
