import type { common as commonSchema } from '../../../schema/actions.ts';
import { isPending } from '../../data/current-value.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import type { ActionPlan, Actions } from '../../expressions/actions.ts';
import type { Scope } from '../../expressions/binding.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { Text } from '../../screen/text.ts';
import type { Trigger } from '../controls.ts';
import type { DashboardInstance } from '../instance.ts';
import { appliesTo, evaluateItems } from './for-each.ts';
import { scopesFor } from './scopes.ts';

type Common = Resolved<typeof commonSchema>;

export function commonOf(step: ActionPlan, { masked }: MaskedPair<Scope>): Common {
  // It was compiled from the schema that gives this type.
  return step.common.evaluate(masked) as Common;
}

/** Whether `when` rules out every item. An action on an empty list still runs, to say that it is empty. */
function skipsEveryItem(step: ActionPlan, scopes: MaskedPair<Scope>): boolean {
  if (!step.forEach || step.forEach.when.reads.length === 0) return false;
  const items = evaluateItems(step.forEach.items, scopes);
  return items.length > 0 && !items.some((item) => appliesTo(item, step, scopes));
}

/** How actions appear in the footer and the palette; undefined if none of them applies now. */
export function describeActions(
  actions: Actions,
  trigger: Trigger,
  instance: DashboardInstance,
): { label?: Text; summary: string } | undefined {
  try {
    const scopes = scopesFor(actions, trigger, instance);
    const { data } = instance;
    const scoped = trigger.owner?.scoped ?? data.scoped;
    // A `when` that reads a pending source is decided when the action has waited for that.
    const isUndecided = ({ common, forEach }: ActionPlan): boolean =>
      scoped
        .storeKeys([
          ...common.reads,
          ...(forEach?.items.reads ?? []),
          ...(forEach?.when.reads ?? []),
        ])
        .some((key) => isPending(data, key));
    const enabled = actions.steps
      .map((step) => ({ ...commonOf(step, scopes), summary: step.summary, step }))
      .filter(({ when, step }) => (when && !skipsEveryItem(step, scopes)) || isUndecided(step));
    return enabled.find(({ label }) => label !== undefined) ?? enabled[0];
  } catch {
    // Performing them will say what is wrong.
    return actions.steps[0];
  }
}
