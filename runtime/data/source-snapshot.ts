import type { MetricValues } from '../sources/scheduling/metrics.ts';
import type { SourceStatus } from './status.ts';

/** A source's value and status at one time: what rewind and recordings keep of it. */
export interface SourceSnapshot {
  readonly status: SourceStatus;
  readonly value: unknown;
  /** The value of the sample before, if that is known. */
  readonly previous?: unknown;
  /** Kept only for a source whose metrics are bound. */
  readonly figures?: MetricValues;
}

/** Gives the past state of the source at an address. Data that is played back runs no source. */
export type Playback = (address: string) => SourceSnapshot | undefined;
