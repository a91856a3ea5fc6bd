import type { Cancel } from '../sources/scheduling/clock.ts';

/** Sources and repeats run before panels, so that a panel sees all that follows from a sample. */
export type Phase = 'sources' | 'panels';

interface Watcher {
  readonly run: () => void;
  readonly phase: Phase;
}

/** Ends a loop of watchers that validation could not see. No valid dashboard comes near it. */
const MAX_WATCHER_RUNS = 200_000;

/** Holds every value that bindings can read, by key, and calls the watchers of a key when it is set. */
export class Store {
  private readonly values = new Map<string, unknown>();
  private readonly unmaskedValues = new Map<string, unknown>();
  private readonly previousValues = new Map<string, () => unknown>();
  private readonly watchers = new Map<string, Set<Watcher>>();
  private readonly pending = { sources: new Set<Watcher>(), panels: new Set<Watcher>() };
  private batchDepth = 0;

  /** `afterBatch` is called when a change, and all that its watchers changed in turn, is complete. */
  constructor(private readonly afterBatch: () => void = () => {}) {}

  get(key: string): unknown {
    return this.values.get(key) ?? null;
  }

  /** The value with its secrets in it: for sources and actions, never for the screen. */
  getUnmasked(key: string): unknown {
    return this.unmaskedValues.has(key) ? this.unmaskedValues.get(key) : this.get(key);
  }

  /** Whether the value at a key, or at any key of a group, has an unmasked form of its own. */
  holdsSecret(key: string): boolean {
    const { unmaskedValues } = this;
    return (
      unmaskedValues.has(key) ||
      [...unmaskedValues.keys()].some((each) => each.startsWith(`${key}.`))
    );
  }

  /** The value one sample ago. Undefined if there was none, or the key is not a source's or item's. */
  previous(key: string): unknown {
    return this.previousValues.get(key)?.();
  }

  /** Takes a function because few widgets read the previous value, and it can be costly to find. */
  setPrevious(key: string, find: () => unknown): void {
    this.previousValues.set(key, find);
  }

  /** The keys that begin with `group.`. */
  group(group: string): string[] {
    return [...this.values.keys()].filter((key) => key.startsWith(`${group}.`));
  }

  /** Calls the watchers even if the value is the same: an unchanged sample is still a sample. */
  set(key: string, value: unknown, unmasked = value): void {
    this.batch(() => {
      this.values.set(key, value);
      if (unmasked === value) this.unmaskedValues.delete(key);
      else this.unmaskedValues.set(key, unmasked);
      this.queueWatchers(key);
      if (key.includes('.')) this.queueWatchers(key.slice(0, key.indexOf('.')));
    });
  }

  delete(key: string): void {
    this.values.delete(key);
    this.previousValues.delete(key);
    this.unmaskedValues.delete(key);
  }

  isWatched(key: string): boolean {
    return this.watchers.has(key);
  }

  watch(keys: readonly string[], phase: Phase, run: () => void): Cancel {
    const watcher = { run, phase };
    for (const key of keys)
      this.watchers.set(key, (this.watchers.get(key) ?? new Set()).add(watcher));
    return () => {
      this.pending[phase].delete(watcher);
      for (const key of keys) {
        const others = this.watchers.get(key);
        if (others?.delete(watcher) && others.size === 0) this.watchers.delete(key);
      }
    };
  }

  /** Makes several changes, and then calls each watcher once. */
  batch(change: () => void): void {
    this.batchDepth++;
    try {
      change();
      if (this.batchDepth === 1) this.runWatchers();
    } finally {
      this.batchDepth--;
    }
    if (this.batchDepth === 0) this.afterBatch();
  }

  private queueWatchers(key: string): void {
    for (const watcher of this.watchers.get(key) ?? []) this.pending[watcher.phase].add(watcher);
  }

  private runWatchers(): void {
    for (let runs = 0; runs < MAX_WATCHER_RUNS; runs++) {
      const [watcher] = this.pending.sources.size > 0 ? this.pending.sources : this.pending.panels;
      if (!watcher) return;
      this.pending[watcher.phase].delete(watcher);
      watcher.run();
    }
  }
}
