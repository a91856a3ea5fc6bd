import { isPending } from '../../data/current-value.ts';
import type { MaskedPair, Masking } from '../../data/masked-pair.ts';
import { type Actions, readsOfAction } from '../../expressions/actions.ts';
import { keysOf, type Scope } from '../../expressions/binding.ts';
import type { Trigger } from '../controls.ts';
import type { DashboardInstance } from '../instance.ts';
import { outputsOf } from '../panels/outputs.ts';
import type { Panel } from '../panels/panel.ts';
import { withItem } from './for-each.ts';
import type { SourcePins } from './source-pins.ts';

/** An empty or loading list has its own selection, which a dialog's row must not stand in for. */
function hasOwnSelection(panel: Panel | undefined): boolean {
  if (!panel) return false;
  const outputs = panel.call((widget, context) => widget.outputs?.(context));
  return !panel.hasOptions || outputs?.selected !== undefined;
}

/**
 * What actions are evaluated against. Selections, inputs and repeated items are taken as they are
 * now, so that an action lands on the row that it was meant for however the data moves meanwhile.
 */
export function scopesFor(
  { steps }: Actions,
  { owner, subject, value, previous, item }: Trigger,
  instance: DashboardInstance,
  pins?: SourcePins,
): MaskedPair<Scope> {
  const scoped = owner?.scoped ?? instance.data.scoped;
  const outputs = subject && outputsOf(subject);
  // The selected tab is a place in the layout, and no row to act on.
  const rowOwner = subject?.plan.type === 'tabs' ? undefined : subject;
  const inherited = hasOwnSelection(rowOwner)
    ? undefined
    : instance.view.navigation.dialogSelectionAt(owner);
  const reads = steps.flatMap(readsOfAction);
  const volatile = keysOf(reads).filter(
    (key) =>
      key.startsWith('widgets') ||
      (scoped.aliases.has(key) && !isPending(instance.data, scoped.storeKey(key))),
  );
  const freeze = (live: Scope, which: Masking): Scope => {
    const frozen = new Map(volatile.map((key) => [key, live.read(key)]));
    const own = outputs?.[which].value ?? null;
    const selected = inherited?.[which] ?? (rowOwner && outputs?.[which].selected) ?? null;
    return {
      ...live,
      decimal: owner?.plan.decimal,
      locals: { row: selected, item: selected, value: value ?? own, previous },
      read(key) {
        const pinned = pins?.get(scoped.storeKey(key));
        if (pinned) return pinned[which];
        return frozen.has(key) ? frozen.get(key) : live.read(key);
      },
    };
  };
  const masked = freeze(scoped.scope(), 'masked');
  return withItem({ masked, unmasked: freeze(scoped.unmaskedScope(), 'unmasked') }, item);
}
