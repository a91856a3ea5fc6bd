import type { kinds } from '../../../schema/actions.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import type { Board } from '../board.ts';
import type { Controls } from '../controls.ts';
import type { Views } from '../data/views.ts';
import type { Subject } from '../panels/stage.ts';

export type OptionsOf<Kind extends keyof typeof kinds> = Resolved<(typeof kinds)[Kind]>;

/** One action with its options, ready to be carried out. */
export interface Task<Options> extends Views<Options> {
  readonly label: string;
  /** Its `row`, which a dialog that it opens keeps. */
  readonly subject: Subject;
  readonly isUnattended: boolean;
  readonly board: Board;
  readonly controls: Controls;
  /** How it went, to be shown once the list has ended well. The last word counts, even an empty one. */
  report(outcome: string): void;
}
