import type { Files } from '../../widgets/widget.ts';
import type { Feeds } from '../data/feeds.ts';
import type { World } from '../data/lens.ts';
import type { KeyHints } from './key-hints.ts';
import type { Panel } from './panel.ts';

/** What a panel needs of the dashboard that it is in. */
export interface Host extends World {
  readonly feeds: Feeds;
  readonly files: Files;
  readonly canAnimate: boolean;
  readonly refreshes: number;
  readonly keyHints: KeyHints;
  isFocused(panel: Panel): boolean;
  /** The panel's look may have changed. */
  invalidate(panel: Panel): void;
}
