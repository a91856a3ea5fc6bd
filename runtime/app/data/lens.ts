import { keysOf, type Read, type Scope } from '../../expressions/binding.ts';
import type { Masker } from '../../formats/mask.ts';
import type { Clock } from '../../sources/scheduling/clock.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Journal } from '../journal.ts';
import type { Playback } from '../past/playback.ts';
import { Status } from './status.ts';
import type { Store } from './store.ts';

/** What all parts of a running dashboard share. */
export interface World {
  readonly store: Store;
  readonly clock: Clock;
  readonly theme: Theme;
  readonly masker: Masker;
  readonly journal: Journal;
  readonly playback?: Playback;
}

/** Begins the store keys that belong to one node. No name in a dashboard can. */
export const PRIVATE = '#';

const GROUPS = ['vars', 'widgets', 'status'];

/** The store as one node sees it: its item and its own sources go by names that only it uses. */
export interface Lens {
  readonly aliases: ReadonlyMap<string, string>;
  storeKey(key: string): string;
  storeKeys(reads: readonly Read[]): string[];
  /** What to evaluate bindings against, now. */
  scope(more?: Partial<Scope>): Scope;
  /** The same with each source's previous sample, where it has had one. */
  previousScope(more?: Partial<Scope>): Scope;
  /** The same with secrets unmasked, for what is sent out and never shown. */
  revealingScope(more?: Partial<Scope>): Scope;
}

export function createLens(world: World, aliases: Lens['aliases'] = new Map()): Lens {
  const { store, clock } = world;
  const storeKey = (key: string): string => aliases.get(key) ?? key;
  const bound = (value: unknown): unknown =>
    value instanceof Status ? value.toBound(clock.now()) : value;

  const reader =
    (get: (key: string) => unknown) =>
    (key: string): unknown => {
      if (key === 'now') return Math.floor(clock.now() / 1000);
      if (!GROUPS.includes(key)) return bound(get(storeKey(key)));
      const members = store
        .group(key)
        .map((member) => [member.slice(key.length + 1), member] as const);
      const named = members.filter(([name]) => !name.startsWith(PRIVATE));
      return Object.fromEntries(named.map(([name, member]) => [name, bound(get(member))]));
    };
  const read = reader((key) => store.get(key));
  const reveal = reader((key) => store.reveal(key));
  const readPrevious = reader((key) => {
    const previous = store.previous(key);
    return previous === undefined ? store.get(key) : previous;
  });

  return {
    aliases,
    storeKey,
    storeKeys: (reads) => keysOf(reads).map(storeKey),
    scope: (more) => ({ read, reveal, palette: world.theme, ...more }),
    previousScope: (more) => ({ read: readPrevious, reveal, palette: world.theme, ...more }),
    revealingScope: (more) => ({ read: reveal, palette: world.theme, ...more }),
  };
}
