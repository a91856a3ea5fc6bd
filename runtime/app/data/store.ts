import type { Cancel } from '../../sources/scheduling/clock.ts';

/** Sources and repeats run before panels, so that a panel sees all that follows from a sample. */
export type Phase = 'sources' | 'panels';

interface Watcher {
  readonly run: () => void;
  readonly phase: Phase;
}

/** No sound dashboard comes near this; it ends a loop that validation could not see. */
const MOST_RUNS = 200_000;

/** Every live value, by key, and who is to be told when it is set. */
export class Store {
  private readonly values = new Map<string, unknown>();
  private readonly revealed = new Map<string, unknown>();
  private readonly earlier = new Map<string, () => unknown>();
  private readonly watchers = new Map<string, Set<Watcher>>();
  private readonly due = { sources: new Set<Watcher>(), panels: new Set<Watcher>() };
  private depth = 0;

  /** `onQuiet` is called whenever a change has run its course. */
  constructor(private readonly onQuiet: () => void = () => {}) {}

  get(key: string): unknown {
    return this.values.get(key) ?? null;
  }

  /** The value with its secrets unmasked: for sources and actions, never for the screen. */
  reveal(key: string): unknown {
    return this.revealed.get(key) ?? this.get(key);
  }

  /** The value one sample ago. Undefined if there was none, or it does not come from samples. */
  previous(key: string): unknown {
    return this.earlier.get(key)?.();
  }

  /** Few widgets ask, so the value is found only when one does. */
  setPrevious(key: string, find: () => unknown): void {
    this.earlier.set(key, find);
  }

  /** The keys that begin with `group.`. */
  group(group: string): string[] {
    return [...this.values.keys()].filter((key) => key.startsWith(`${group}.`));
  }

  /** Tells the watchers even if the value is the same: an unchanged sample is still a sample. */
  set(key: string, value: unknown, revealed = value): void {
    this.batch(() => {
      this.values.set(key, value);
      if (revealed === value) this.revealed.delete(key);
      else this.revealed.set(key, revealed);
      this.wake(key);
      if (key.includes('.')) this.wake(key.slice(0, key.indexOf('.')));
    });
  }

  delete(key: string): void {
    this.values.delete(key);
    this.earlier.delete(key);
    this.revealed.delete(key);
  }

  isWatched(key: string): boolean {
    return this.watchers.has(key);
  }

  watch(keys: readonly string[], phase: Phase, run: () => void): Cancel {
    const watcher = { run, phase };
    for (const key of keys)
      this.watchers.set(key, (this.watchers.get(key) ?? new Set()).add(watcher));
    return () => {
      this.due[phase].delete(watcher);
      for (const key of keys) {
        const others = this.watchers.get(key);
        if (others?.delete(watcher) && others.size === 0) this.watchers.delete(key);
      }
    };
  }

  /** Makes several changes, and then tells each watcher once. */
  batch(change: () => void): void {
    this.depth++;
    try {
      change();
      if (this.depth === 1) this.drain();
    } finally {
      this.depth--;
    }
    if (this.depth === 0) this.onQuiet();
  }

  private wake(key: string): void {
    for (const watcher of this.watchers.get(key) ?? []) this.due[watcher.phase].add(watcher);
  }

  private drain(): void {
    for (let runs = 0; runs < MOST_RUNS; runs++) {
      const [watcher] = this.due.sources.size > 0 ? this.due.sources : this.due.panels;
      if (!watcher) return;
      this.due[watcher.phase].delete(watcher);
      watcher.run();
    }
  }
}
