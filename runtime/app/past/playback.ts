import type { History } from '../../formats/history.ts';
import type { Figures } from '../../sources/scheduling/metrics.ts';
import type { Feed } from '../data/feed.ts';
import type { World } from '../data/lens.ts';
import { LOADING, Status, type StatusFacts, statusKey } from '../data/status.ts';

/** A source as it stood at some moment. */
export interface Moment {
  readonly status: StatusFacts;
  readonly value: unknown;
  /** The value of the sample before, if that is known. */
  readonly previous?: unknown;
  /** Kept only for a source whose metrics are bound. */
  readonly figures?: Figures;
}

/**
 * What feeds a board that shows the past. Such a board runs nothing. An address names a source or a
 * panel by its place in the dashboard, and so is the same in any board that runs that dashboard.
 */
export interface Playback {
  momentOf(address: string): Moment | undefined;
  /** A panel's nth history, if the board is not to build its own from the samples that it is shown. */
  historyOf?(address: string, index: number): History | undefined;
}

/** Gives a source the value and status that it had at the moment on show. */
export function playBack(feed: Feed, { store, playback }: World): void {
  const { key, definition, metrics } = feed;
  const moment = playback?.momentOf(definition.address);
  const { status = LOADING, value = null, previous, figures } = moment ?? {};
  feed.status = status;
  store.batch(() => {
    store.set(statusKey(key), new Status(status, figures ? { figures: () => figures } : metrics));
    store.setPrevious(key, () => previous);
    store.set(key, value);
  });
}
