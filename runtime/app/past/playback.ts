import type { History } from '../../formats/history.ts';
import type { Figures } from '../../sources/metrics.ts';
import type { StatusFacts } from '../data/status.ts';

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
