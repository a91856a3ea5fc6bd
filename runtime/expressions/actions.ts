import { type Binding, type Read, readsOf } from './binding.ts';

export interface ActionPlan {
  readonly kind: string;
  /** The label to use if the action has none, such as `Run make`. */
  readonly summary: string;
  readonly options: Binding;
  readonly common: Binding;
  /** With `for-each`: the list, and the condition that is judged for each of its items. */
  readonly forEach?: { readonly items: Binding; readonly when: Binding<boolean> };
}

export function readsOfAction({ options, common, forEach }: ActionPlan): Read[] {
  return readsOf([options, common, ...(forEach ? [forEach.items, forEach.when] : [])]);
}

/**
 * The unevaluated actions of a key or an event. This is a class so that data cannot be mistaken for
 * it.
 */
export class Actions {
  constructor(readonly steps: readonly ActionPlan[]) {}
}
