import type { Binding } from './binding.ts';

export interface ActionPlan {
  readonly kind: string;
  /** The label to use if the action has none, such as `Run make`. */
  readonly summary: string;
  readonly options: Binding;
  readonly common: Binding;
}

/**
 * The unevaluated actions of a key or an event. This is a class so that data cannot be mistaken for
 * it.
 */
export class Actions {
  constructor(readonly steps: readonly ActionPlan[]) {}
}
