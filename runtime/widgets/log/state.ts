import type { Line } from '../../screen/line.ts';
import { type Filter, newFilter } from '../parts/filter.ts';
import { Memo } from '../parts/memo.ts';
import type { Grip } from '../parts/scroll.ts';
import type { Context } from '../widget.ts';
import type { WriteTime } from './clock.ts';
import type { Widths } from './columns.ts';
import type { Vocabulary } from './condition.ts';
import type { Entry, Rank } from './entry.ts';
import type { Level } from './levels.ts';
import type { Options } from './options.ts';
import type { Query } from './query.ts';
import type { Sieve, Timeline } from './timeline.ts';

/** Where the reader has scrolled back to. Ranks stay true while entries come and go. */
export interface Spot {
  selected: Rank;
  top: Rank;
  /** How many of the top entry's rows are above the view. */
  row: number;
  /** The last entry that has been in view. Those after it are new. */
  seen: Rank;
  /** The entries that were shown. Other filters make another list, in which `top` means little. */
  among: readonly Entry[];
}

export interface State extends Grip {
  /** Without one, the log follows its end. */
  spot?: Spot;
  /** How far down the selected record is scrolled, while it is open. */
  detailTop?: number;
  /** Columns of the messages that are off to the left. */
  shift: number;
  /** What the keys have chosen, in place of the options. */
  least?: Level;
  wrap?: boolean;
  readonly filter: Filter;
  readonly search: Filter;
  readonly timeline: Memo<Timeline>;
  readonly widths: Memo<Widths>;
  readonly vocabulary: Memo<Vocabulary>;
  readonly queries: Readonly<Record<'given' | 'typed' | 'sought', Memo<Query>>>;
  readonly sieve: Memo<Sieve>;
  readonly writeTime: Memo<WriteTime>;
  readonly rows: Memo<Map<Entry, readonly Line[]>>;
  readonly detail: Memo<readonly Line[]>;
}

export type LogContext = Context<Options, State>;

export function newState(): State {
  return {
    shift: 0,
    isHeld: false,
    filter: newFilter(),
    search: newFilter(),
    timeline: new Memo(),
    widths: new Memo(),
    vocabulary: new Memo(),
    queries: { given: new Memo(), typed: new Memo(), sought: new Memo() },
    sieve: new Memo(),
    writeTime: new Memo(),
    rows: new Memo(),
    detail: new Memo(),
  };
}
