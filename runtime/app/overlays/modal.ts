import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Theme } from '../../theme/theme.ts';

/** A box over the screen that takes all input while it is up. */
export interface Modal {
  draw(screen: Area, theme: Theme): void;
  /** Calls `close` when it is done, before doing whatever it was for. */
  handle(event: InputEvent, close: () => void): void;
}
