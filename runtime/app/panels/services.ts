import type { DataModel } from '../../data/model.ts';
import type { History } from '../../formats/history.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Files } from '../../widgets/widget.ts';
import type { KeyHints } from './key-hints.ts';
import type { Panel } from './panel.ts';

/** What all the panels of one view share. */
export interface PanelServices {
  readonly data: DataModel;
  readonly files: Files;
  readonly keyHints: KeyHints;
  /** The view changes these in place. */
  readonly settings: {
    readonly theme: Theme;
    readonly canAnimate: boolean;
    readonly refreshes: number;
  };
  /** For rewind: the nth history of the panel at an address, used in place of recording one. */
  readonly pastHistory?: (address: string, index: number) => History | undefined;
  isFocused(panel: Panel): boolean;
  /** Whether a hidden page is showing the detail of this panel's selection, which must not move. */
  holdsSelection(panel: Panel): boolean;
  /** Marks a panel to be drawn again. */
  invalidate(panel: Panel): void;
}
