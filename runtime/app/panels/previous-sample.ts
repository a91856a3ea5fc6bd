/** What a panel and its items were one sample ago, for widgets that show what has changed. */
import type { Repeat } from '../../config/plan.ts';
import type { Store } from '../../data/store.ts';
import type { Scope } from '../../expressions/binding.ts';
import { itemKeys, itemsToRepeat } from '../../formats/repeat-items.ts';
import type { Panel } from './panel.ts';
import { withTheme } from './props.ts';

/** Undefined until one of the panel's sources has had two samples, or if the earlier one gives an error. */
export function previousOptions(panel: Panel, store: Store, overrides: Partial<Scope>): unknown {
  const { scoped, plan, theme } = panel;
  const keys = scoped.storeKeys(plan.options.reads);
  if (keys.every((key) => store.previous(key) === undefined)) return undefined;
  try {
    return plan.options.evaluate(withTheme(scoped.previousScope(overrides), theme));
  } catch {
    return undefined;
  }
}

/** The items that a repeat had, by their keys. */
export function previousItems(
  { items }: Repeat,
  { scoped }: Panel,
  store: Store,
  overrides: Partial<Scope>,
): Map<string, unknown> {
  if (scoped.storeKeys(items.reads).every((key) => store.previous(key) === undefined))
    return new Map();
  try {
    const found = itemsToRepeat(items.evaluate(scoped.previousScope(overrides)));
    return new Map(itemKeys(found).map((key, index) => [key, found[index]]));
  } catch {
    return new Map();
  }
}
