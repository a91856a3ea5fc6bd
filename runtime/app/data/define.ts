/** Brings a board's vars and named sources in line with its dashboard. */
import type { Dashboard } from '../../config/plan.ts';
import type { Feeds } from './feeds.ts';
import { type Lens, PRIVATE } from './lens.ts';
import type { Store } from './store.ts';

interface VarHolder {
  readonly store: Store;
  setMasked(key: string, value: unknown): void;
}

/** A var keeps what it was set to while running, unless the file gives it a new value. */
export function defineVars(
  { vars }: Dashboard,
  previous: Dashboard | undefined,
  holder: VarHolder,
): void {
  for (const name of previous?.vars.keys() ?? [])
    if (!vars.has(name)) holder.store.delete(`vars.${name}`);
  for (const [name, value] of vars) {
    const isSame = JSON.stringify(value) === JSON.stringify(previous?.vars.get(name));
    if (!isSame) holder.setMasked(`vars.${name}`, value);
  }
}

export function defineSources(
  { sources, fieldsRead, metered }: Dashboard,
  feeds: Feeds,
  lens: Lens,
): void {
  const names = new Set(sources.map(({ name }) => name));
  for (const { key } of feeds.all) {
    if (!key.startsWith(PRIVATE) && !names.has(key)) feeds.remove(key);
  }
  // All are defined before any starts, so that each sees the status of those that it reads.
  const defined = sources.map((plan) => {
    const { name } = plan;
    return feeds.define(name, {
      plan,
      lens,
      label: name,
      address: name,
      isMetered: metered.has(name),
      wanted: fieldsRead.get(name),
    });
  });
  for (const feed of defined) feed.start();
}
