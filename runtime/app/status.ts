import type { Store } from './store.ts';

/** How a source is doing. */
export class Status {
  constructor(
    /** `waiting`: it binds something that is null. `idle`: it is manual, and has not been asked. */
    readonly state: 'loading' | 'waiting' | 'idle' | 'ok' | 'failed',
    readonly hasValue: boolean,
    /** Why it failed, or what it waits for. */
    readonly reason?: string,
    /** When its value came, in milliseconds since 1970. */
    readonly at?: number,
    /** How long its last run took, in milliseconds. */
    readonly duration?: number,
  ) {}

  /** As bindings see it. `ok` is null until there is a result. */
  toBound(now: number): Record<string, unknown> {
    return {
      ok: this.state === 'failed' ? false : this.hasValue || null,
      error: this.state === 'failed' ? this.reason : null,
      age: this.at === undefined ? null : Math.max(0, Math.floor((now - this.at) / 1000)),
      duration: this.duration === undefined ? null : Math.round(this.duration) / 1000,
    };
  }
}

export function statusKey(source: string): string {
  return `status.${source}`;
}

/** The status of the source at a key; undefined if the key is not a source's. */
export function statusOf(store: Store, key: string): Status | undefined {
  const status = store.get(statusKey(key));
  return status instanceof Status ? status : undefined;
}
