import type { Metrics } from '../sources/scheduling/metrics.ts';
import type { Store } from './store.ts';

export interface SourceStatus {
  /** `waiting`: one of its bindings is null. `idle`: it is manual or stopped, and has no value yet. */
  readonly state: 'loading' | 'waiting' | 'idle' | 'ok' | 'failed';
  readonly hasValue: boolean;
  /** Why the source failed, or what it waits for. */
  readonly reason?: string;
  /** When the value came, in milliseconds since 1970. */
  readonly at?: number;
  /** How long the last run took, in milliseconds. */
  readonly duration?: number;
  /** Something to know about a value that is otherwise good, such as that it is partial. */
  readonly warning?: string;
  /** While a big file is being read, here or upstream: the share that is done, from 0 to 1. */
  readonly progress?: number;
  /** The unit of a value that is a number, from `parse: number`. */
  readonly unit?: string;
  /** True while the value is for an earlier request, such as the last selection, and the next is loading. */
  readonly isOutdated?: boolean;
  /** The last run's exit code or status, if it had one. */
  readonly code?: number;
  /** True if it is not running: it has been stopped, or is a stream that has ended or not been started. */
  readonly isDown?: boolean;
}

export const LOADING: SourceStatus = { state: 'loading', hasValue: false };

/** What the store holds at `status.NAME`. A class, so that readers can tell it from data. */
export class StatusEntry {
  constructor(
    readonly status: SourceStatus,
    private readonly metrics: Pick<Metrics, 'values'>,
  ) {}

  /** The value that bindings read. `ok` is null until there is a result. */
  valueAt(now: number): Record<string, unknown> {
    const { state, hasValue, reason, at, duration, code, warning, isDown } = this.status;
    return {
      ok: state === 'failed' ? false : hasValue || null,
      error: state === 'failed' ? reason : null,
      age: at === undefined ? null : Math.max(0, Math.floor((now - at) / 1000)),
      duration: duration === undefined ? null : Math.round(duration) / 1000,
      warning: warning ?? null,
      code: code ?? null,
      running: !isDown && state !== 'waiting',
      ...this.metrics.values(),
    };
  }
}

/** The same status, with its time moved by so many milliseconds. */
export function shiftStatus(status: SourceStatus, by: number): SourceStatus {
  return status.at === undefined || by === 0 ? status : { ...status, at: status.at + by };
}

export function statusKey(source: string): string {
  return `status.${source}`;
}

/** The status of the source at a key; undefined if the key is not a source's. */
export function statusOf(store: Store, key: string): SourceStatus | undefined {
  const entry = store.get(statusKey(key));
  return entry instanceof StatusEntry ? entry.status : undefined;
}
