import type { Binding } from './binding.ts';

export interface ActionPlan {
  readonly kind: string;
  /** A few words to go by where it has no label: `Run make`. */
  readonly summary: string;
  readonly options: Binding;
  readonly common: Binding;
}

/** What a key or an event sets off, still to be evaluated. A class, so that no data can pass for it. */
export class Actions {
  constructor(readonly steps: readonly ActionPlan[]) {}
}
