import type { Line } from '../../screen/line.ts';
import { type Filter, newFilter } from '../parts/filter.ts';
import { Memo } from '../parts/memo.ts';
import type { DragState } from '../parts/scroll.ts';
import type { Context } from '../widget.ts';
import type { Widths } from './columns.ts';
import type { Vocabulary } from './condition.ts';
import type { Entry, SortKey } from './entry.ts';
import type { EntryBuffer, EntryFilter } from './entry-buffer.ts';
import type { Level } from './levels.ts';
import type { Options } from './options.ts';
import type { Query } from './query.ts';
import type { TimeFormatter } from './time-format.ts';

/**
 * Where the user has scrolled back to. It holds sort keys, which stay valid as entries come and go.
 */
export interface ScrollAnchor {
  selected: SortKey;
  top: SortKey;
  /** How many of the top entry's rows are above the view. */
  row: number;
  /** The last entry that has been in view. Those after it are new. */
  seen: SortKey;
  /** The list of shown entries that `top` refers to. A change of filter makes a new list. */
  entries: readonly Entry[];
}

export interface State extends DragState {
  /** Undefined while the log follows its end. */
  anchor?: ScrollAnchor;
  /** The scroll offset of the selected record's detail view, while that is open. */
  detailTop?: number;
  /** The horizontal scroll offset of the messages, in cells. */
  shift: number;
  /** Set by keys, and override the `level` and `wrap` options. */
  minLevel?: Level;
  wrap?: boolean;
  readonly filter: Filter;
  readonly search: Filter;
  readonly buffer: Memo<EntryBuffer>;
  readonly widths: Memo<Widths>;
  readonly vocabulary: Memo<Vocabulary>;
  readonly queries: Readonly<Record<'optionQuery' | 'filterQuery' | 'searchQuery', Memo<Query>>>;
  readonly entryFilter: Memo<EntryFilter>;
  readonly formatTime: Memo<TimeFormatter>;
  readonly rows: Memo<Map<Entry, readonly Line[]>>;
  readonly detail: Memo<readonly Line[]>;
}

export type LogContext = Context<Options, State>;

export function newState(): State {
  return {
    shift: 0,
    isDragging: false,
    filter: newFilter(),
    search: newFilter(),
    buffer: new Memo(),
    widths: new Memo(),
    vocabulary: new Memo(),
    queries: { optionQuery: new Memo(), filterQuery: new Memo(), searchQuery: new Memo() },
    entryFilter: new Memo(),
    formatTime: new Memo(),
    rows: new Memo(),
    detail: new Memo(),
  };
}
