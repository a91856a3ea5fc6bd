/** The items that an action's or alert's `for-each` goes through. */
import type { MaskedPair } from '../../data/masked-pair.ts';
import { unmaskItems } from '../../data/unmask.ts';
import type { ActionPlan, Actions } from '../../expressions/actions.ts';
import type { Binding, Read, Scope } from '../../expressions/binding.ts';
import { itemName, itemsToRepeat } from '../../formats/repeat-items.ts';
import { toPlainText } from '../../screen/text.ts';
import type { ForEachItem } from '../controls.ts';

const MAX_NAME_LENGTH = 80;
/** How many items a confirmation names. */
const MAX_NAMED_ITEMS = 5;

function realItemsOf(list: Binding, scope: Scope): readonly unknown[] {
  try {
    return itemsToRepeat(list.evaluate(scope));
  } catch {
    // The error may quote a secret. A masked item is then null, which no command accepts.
    return [];
  }
}

export function evaluateItems(list: Binding, scopes: MaskedPair<Scope>): ForEachItem[] {
  const items = itemsToRepeat(list.evaluate(scopes.masked));
  const real = unmaskItems(items, realItemsOf(list, scopes.unmasked));
  return items.map((masked, index) => ({ masked, unmasked: real[index], index }));
}

/** Puts `item` and `index` in scope. */
export function withItem(scopes: MaskedPair<Scope>, item?: ForEachItem): MaskedPair<Scope> {
  if (!item) return scopes;
  const extend = (scope: Scope, value: unknown): Scope => ({
    ...scope,
    locals: { ...scope.locals, item: value, index: item.index },
  });
  return {
    masked: extend(scopes.masked, item.masked),
    unmasked: extend(scopes.unmasked, item.unmasked),
  };
}

/** The list of each `for-each` as it is now. One that waits for a source, or fails, is left for its turn. */
export function takeLists(
  { steps }: Actions,
  scopes: MaskedPair<Scope>,
  isPending: (reads: readonly Read[]) => boolean,
): Map<ActionPlan, ForEachItem[]> {
  const lists = new Map<ActionPlan, ForEachItem[]>();
  for (const step of steps) {
    if (!step.forEach || isPending(step.forEach.items.reads)) continue;
    try {
      lists.set(step, evaluateItems(step.forEach.items, scopes));
    } catch {
      // The action's `when` may yet skip it.
    }
  }
  return lists;
}

export function appliesTo(
  item: ForEachItem,
  { forEach }: ActionPlan,
  scopes: MaskedPair<Scope>,
): boolean {
  return forEach?.when.evaluate(withItem(scopes, item).masked) ?? true;
}

/** How a message refers to an item. */
export function describeItem({ masked, index }: ForEachItem): string {
  const name = typeof masked === 'number' ? String(masked) : toPlainText(itemName(masked));
  return name.slice(0, MAX_NAME_LENGTH) || `item ${index + 1}`;
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function listItems(items: readonly ForEachItem[]): string {
  const names = items.slice(0, MAX_NAMED_ITEMS).map(describeItem).join(', ');
  return `${formatCount(items.length, 'item')}: ${names}${items.length > MAX_NAMED_ITEMS ? ', …' : ''}`;
}
