import type { StepPlan } from '../config/plan.ts';
import { keysOf, type Scope } from '../expressions/binding.ts';
import type { StepDefinition } from '../pipeline/stage.ts';

export interface StepChange {
  /** The first step whose bindings read something new. */
  readonly first: number;
  /** The first step whose state no longer holds, or Infinity. */
  readonly firstReset: number;
}

/** The options that give a step's state its meaning: all but functions, and the data that it is given. */
function settingsOf({ name, options }: StepDefinition): string {
  if (name === 'jq') return '';
  return JSON.stringify(options, (key, value) =>
    name === 'join' && key === 'with' ? null : value,
  );
}

/** A pipeline's steps, with their options kept up to date with one form of the store. */
export class BoundSteps {
  readonly steps: readonly StepDefinition[];
  private readonly inputs: unknown[][];

  constructor(
    private readonly plans: readonly StepPlan[],
    private readonly scope: () => Scope,
  ) {
    this.inputs = plans.map((plan) => this.inputsOf(plan));
    this.steps = plans.map(({ name, options, rowFields }) => ({
      name,
      rowFields,
      isConstant: options.reads.length === 0,
      options: options.evaluate(scope()),
    }));
  }

  /** `isUserKey` tells the keys, such as a var's, that change what a step means, not just its data. */
  update(isUserKey: (key: string) => boolean): StepChange | undefined {
    let [first, firstReset] = [Infinity, Infinity];
    for (const [index, plan] of this.plans.entries()) {
      const [step, before, now] = [this.steps[index], this.inputs[index], this.inputsOf(plan)];
      const changed = keysOf(plan.options.reads).filter((_, at) => now[at] !== before?.[at]);
      if (!step || changed.length === 0) continue;
      const settings = settingsOf(step);
      step.options = plan.options.evaluate(this.scope());
      this.inputs[index] = now;
      first = Math.min(first, index);
      if (changed.some(isUserKey) || settings !== settingsOf(step))
        firstReset = Math.min(firstReset, index);
    }
    return first === Infinity ? undefined : { first, firstReset };
  }

  private inputsOf({ options }: StepPlan): unknown[] {
    return keysOf(options.reads).map(this.scope().read);
  }
}
