import type { kinds } from '../../../schema/actions.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { Controls } from '../controls.ts';
import type { DashboardInstance } from '../instance.ts';
import type { DialogSelection } from '../view/navigation.ts';

export type OptionsOf<Kind extends keyof typeof kinds> = Resolved<(typeof kinds)[Kind]>;

/** One action with its options evaluated, ready to be performed. */
export interface ActionCall<Options> extends MaskedPair<Options> {
  readonly label: string;
  /** The action's `row`, which a dialog that it opens keeps. */
  readonly selection: DialogSelection;
  readonly isUnattended: boolean;
  /** Under `for-each`: the same object for every item, so that their notices can be merged. */
  readonly group: object | undefined;
  readonly instance: DashboardInstance;
  readonly controls: Controls;
  /** Sets the message to show once the whole list has succeeded. The last call wins, even with ''. */
  report(outcome: string): void;
  /** Adds to the total that is reported under `for-each`. */
  countChangedRows(count: number): void;
}
