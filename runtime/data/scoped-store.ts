import { keysOf, type Read, type Scope } from '../expressions/binding.ts';
import type { Clock } from '../sources/scheduling/clock.ts';
import { StatusEntry } from './status.ts';
import type { Store } from './store.ts';

/** Begins the store keys that belong to one node. No name in a dashboard can begin with it. */
export const PRIVATE_PREFIX = '#';

const GROUPS = ['vars', 'widgets', 'status'];

/** Maps the names that only one node uses (its item, its inline sources) to their store keys. */
export type Aliases = ReadonlyMap<string, string>;

/** The store as the bindings of one node see it. */
export interface ScopedStore {
  readonly aliases: Aliases;
  storeKey(key: string): string;
  storeKeys(reads: readonly Read[]): string[];
  /** The scope to evaluate bindings in. */
  scope(overrides?: Partial<Scope>): Scope;
  /** A scope in which each source has its previous sample, if it has had one. */
  previousScope(overrides?: Partial<Scope>): Scope;
  /** A scope with secrets unmasked, for what is sent out and never shown. */
  unmaskedScope(overrides?: Partial<Scope>): Scope;
  /** Whether any of these reads gives another value when unmasked. */
  holdsSecret(reads: readonly Read[]): boolean;
}

export function createScopedStore(
  store: Store,
  clock: Clock,
  palette: () => Scope['palette'],
  aliases: Aliases,
): ScopedStore {
  const storeKey = (key: string): string => aliases.get(key) ?? key;
  const toValue = (entry: unknown): unknown =>
    entry instanceof StatusEntry ? entry.valueAt(clock.now()) : entry;

  const reader =
    (get: (key: string) => unknown) =>
    (key: string): unknown => {
      if (key === 'now') return Math.floor(clock.now() / 1000);
      if (!GROUPS.includes(key)) return toValue(get(storeKey(key)));
      const members = store
        .group(key)
        .map((member) => [member.slice(key.length + 1), member] as const);
      const named = members.filter(([name]) => !name.startsWith(PRIVATE_PREFIX));
      return Object.fromEntries(named.map(([name, member]) => [name, toValue(get(member))]));
    };
  const read = reader((key) => store.get(key));
  const readUnmasked = reader((key) => store.getUnmasked(key));
  const readPrevious = reader((key) => {
    const previous = store.previous(key);
    return previous === undefined ? store.get(key) : previous;
  });

  return {
    aliases,
    storeKey,
    storeKeys: (reads) => keysOf(reads).map(storeKey),
    scope: (overrides) => ({ read, readUnmasked, palette: palette(), ...overrides }),
    previousScope: (overrides) => ({
      read: readPrevious,
      readUnmasked,
      palette: palette(),
      ...overrides,
    }),
    holdsSecret: (reads) => reads.some(({ key }) => store.holdsSecret(storeKey(key))),
    unmaskedScope: (overrides) => ({
      read: readUnmasked,
      readMasked: read,
      palette: palette(),
      ...overrides,
    }),
  };
}
