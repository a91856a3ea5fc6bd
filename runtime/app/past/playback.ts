import type { History } from '../../formats/history.ts';
import type { Figures } from '../../sources/scheduling/metrics.ts';
import type { Feed } from '../data/feed.ts';
import type { World } from '../data/lens.ts';
import { LOADING, Status, type StatusFacts, statusKey } from '../data/status.ts';

/** The state of one source at some time. */
export interface Moment {
  readonly status: StatusFacts;
  readonly value: unknown;
  /** The value of the previous sample, if known. */
  readonly previous?: unknown;
  /** Kept only for a source whose metrics are bound. */
  readonly figures?: Figures;
}

/**
 * Supplies past values to a board, which then runs no sources. An address names a source or a panel
 * by its position in the dashboard, so it is the same in every board that runs that dashboard.
 */
export interface Playback {
  snapshotOf(address: string): Moment | undefined;
  /**
   * Returns a panel's nth history. Without this method, the board builds histories from the samples
   * it is given.
   */
  historyOf?(address: string, index: number): History | undefined;
}

/** Sets a source's value and status to those that it had at the time being shown. */
export function playBack(feed: Feed, { store, playback }: World): void {
  const { key, definition, metrics } = feed;
  const moment = playback?.snapshotOf(definition.address);
  const { status = LOADING, value = null, previous, figures } = moment ?? {};
  feed.status = status;
  store.batch(() => {
    store.set(statusKey(key), new Status(status, figures ? { figures: () => figures } : metrics));
    store.setPrevious(key, () => previous);
    store.set(key, value);
  });
}
