import type { History } from '../../formats/history.ts';
import type { DataRecord } from '../../formats/record.ts';
import type { Widget } from '../../widgets/widget.ts';
import type { AsyncTasks } from './async-tasks.ts';
import { type Keyed, MAX_REMOVED } from './reconcile.ts';

/** What a panel keeps when it is rebuilt, after a reload or a change in its repeat's list. */
export interface RetainedState {
  /** The widget that `state` belongs to. A reloaded plugin's widget is a different one. */
  widget?: Widget;
  state?: unknown;
  tasks?: AsyncTasks;
  isEdited?: boolean;
  /** What an earlier run saved, until the widget has options and can be given it. */
  pendingRestore?: DataRecord;
  histories: Map<string, History>;
  inlineSources: readonly Keyed[];
  /** How many inline sources have been given a key. */
  sourceCount: number;
  /** When the panel was removed, by the monotonic clock. */
  removedAt?: number;
}

/** A log's state holds its records, so the state of removed panels is not kept for long. */
const MAX_REMOVED_MS = 10 * 60_000;

/** Each panel's retained state, by position key. */
export class RetainedStates {
  private readonly live = new Map<string, RetainedState>();
  private readonly removed = new Map<string, RetainedState>();

  acquire(key: string): RetainedState {
    const kept = this.live.get(key) ?? this.removed.get(key);
    const state = kept ?? { histories: new Map(), inlineSources: [], sourceCount: 0 };
    this.removed.delete(key);
    this.live.set(key, state);
    return state;
  }

  /** Keeps a removed panel's state in case the panel comes back, and drops the oldest such. */
  release(key: string, time: number): void {
    const state = this.live.get(key);
    this.live.delete(key);
    if (state) this.removed.set(key, Object.assign(state, { removedAt: time }));
    for (const [oldest, { removedAt = time }] of this.removed) {
      if (this.removed.size <= MAX_REMOVED && time - removedAt <= MAX_REMOVED_MS) break;
      this.removed.delete(oldest);
    }
  }

  /** Takes effect when the panels are next built. */
  clearHistories(): void {
    for (const state of this.all) state.histories = new Map();
  }

  shiftHistories(by: number): void {
    for (const state of this.all) for (const history of state.histories.values()) history.shift(by);
  }

  private get all(): RetainedState[] {
    return [...this.live.values(), ...this.removed.values()];
  }
}
