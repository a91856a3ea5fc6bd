/** What a panel and its items were one sample ago, for widgets that show what has changed. */
import type { Repeat } from '../../config/plan.ts';
import type { Scope } from '../../expressions/binding.ts';
import type { Store } from '../data/store.ts';
import { themed } from './look.ts';
import type { Panel } from './panel.ts';
import { itemKeys, itemsToRepeat } from './repeat.ts';

/** Undefined until one of its sources has had two samples, and if the earlier made no sense. */
export function previousOptions(panel: Panel, store: Store, parts: Partial<Scope>): unknown {
  const { lens, plan, theme } = panel;
  const keys = lens.storeKeys(plan.options.reads);
  if (keys.every((key) => store.previous(key) === undefined)) return undefined;
  try {
    return plan.options.evaluate(themed(lens.previousScope(parts), theme));
  } catch {
    return undefined;
  }
}

/** The items that a repeat had, by their keys. */
export function previousItems(
  { items }: Repeat,
  { lens }: Panel,
  store: Store,
  parts: Partial<Scope>,
): Map<string, unknown> {
  if (lens.storeKeys(items.reads).every((key) => store.previous(key) === undefined))
    return new Map();
  try {
    const found = itemsToRepeat(items.evaluate(lens.previousScope(parts)));
    return new Map(itemKeys(found).map((key, index) => [key, found[index]]));
  } catch {
    return new Map();
  }
}
