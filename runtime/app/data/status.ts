import type { Metrics } from '../../sources/scheduling/metrics.ts';
import type { Store } from './store.ts';

export interface StatusFacts {
  /** `waiting`: it binds something that is null. `idle`: it is manual, and has not been asked. */
  readonly state: 'loading' | 'waiting' | 'idle' | 'ok' | 'failed';
  readonly hasValue: boolean;
  /** Why it failed, or what it waits for. */
  readonly reason?: string;
  /** When its value came, in milliseconds since 1970. */
  readonly at?: number;
  /** How long its last run took, in milliseconds. */
  readonly duration?: number;
}

export const LOADING: StatusFacts = { state: 'loading', hasValue: false };

/** How a source is doing. A class, so that the store's readers can tell it from data. */
export class Status {
  constructor(
    readonly facts: StatusFacts,
    private readonly metrics: Pick<Metrics, 'figures'>,
  ) {}

  /** As bindings see it. `ok` is null until there is a result. */
  toBound(now: number): Record<string, unknown> {
    const { state, hasValue, reason, at, duration } = this.facts;
    return {
      ok: state === 'failed' ? false : hasValue || null,
      error: state === 'failed' ? reason : null,
      age: at === undefined ? null : Math.max(0, Math.floor((now - at) / 1000)),
      duration: duration === undefined ? null : Math.round(duration) / 1000,
      ...this.metrics.figures(),
    };
  }
}

/** The same facts, by a clock that reads so many milliseconds more. */
export function shifted(facts: StatusFacts, by: number): StatusFacts {
  return facts.at === undefined || by === 0 ? facts : { ...facts, at: facts.at + by };
}

export function statusKey(source: string): string {
  return `status.${source}`;
}

/** The status of the source at a key; undefined if the key is not a source's. */
export function statusOf(store: Store, key: string): StatusFacts | undefined {
  const status = store.get(statusKey(key));
  return status instanceof Status ? status.facts : undefined;
}
