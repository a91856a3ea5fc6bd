import { createFieldCheck, inStep, kindOf, type StepDefinition } from './stage.ts';
import type { SampleStep, StepContext } from './step.ts';

export type Services = Pick<StepContext, 'decimal' | 'jq' | 'updatesRows'>;

export interface PipelineResult {
  readonly value: unknown;
  readonly warning?: string;
}

/** A result comes at once unless there is a `jq` step. */
export type PendingResult = PipelineResult | Promise<PipelineResult>;

interface Input {
  readonly value: unknown;
  readonly time: number;
}

interface Stage {
  readonly step: StepDefinition;
  apply: SampleStep<unknown>;
  /** The step's last two inputs, the latest last: enough to work a `rate` out again. */
  inputs: Input[];
  warning?: string;
}

/** Runs steps over whole samples. The caller waits for each result before it calls again. */
export class SamplePipeline {
  private readonly stages: readonly Stage[];

  constructor(
    steps: readonly StepDefinition[],
    private readonly services: Services,
  ) {
    this.stages = steps.map((step) => ({ step, apply: kindOf(step).forSamples(), inputs: [] }));
  }

  push(value: unknown, time: number): PendingResult {
    return this.run(0, { value, time }, false);
  }

  /** Works the last sample out again from a step whose options have changed. Later steps keep their state. */
  rerun(index: number): PendingResult | undefined {
    const input = this.stages[index]?.inputs.at(-1);
    return input && this.run(index, input, true);
  }

  /** Like `rerun`, for a change that makes the state of this step and the later ones meaningless. */
  restart(index: number): PendingResult | undefined {
    const [first, second] = this.stages[index]?.inputs ?? [];
    for (const stage of this.stages.slice(index)) {
      stage.apply = kindOf(stage.step).forSamples();
      stage.inputs = [];
    }
    if (!first) return undefined;
    const result = this.run(index, first, false);
    if (!second) return result;
    const next = (): PendingResult => this.run(index, second, false);
    return result instanceof Promise ? result.then(next, next) : next();
  }

  private run(index: number, input: Input, isRerun: boolean): PendingResult {
    const stage = this.stages[index];
    const { value, time } = input;
    if (!stage) return { value, warning: this.stages.find(({ warning }) => warning)?.warning };
    const { step, inputs } = stage;
    stage.inputs = [...(isRerun ? inputs.slice(0, -1) : inputs.slice(-1)), input];
    stage.warning = undefined;
    const warn = (message: string): void => {
      stage.warning ??= message;
    };
    const context = { ...this.services, time, isRerun, warn };
    const next = (output: unknown): PendingResult =>
      this.run(index + 1, { value: output, time }, isRerun);
    // jq words its own errors, and can make something of null.
    if (step.name === 'jq')
      return Promise.resolve(stage.apply(value, step.options, context)).then(next);
    if (value === null) return next(null);
    return next(
      inStep(step, context, (own) => {
        const output = stage.apply(value, step.options, own);
        const check = createFieldCheck(step);
        check.see(value);
        check.report(own);
        return output;
      }),
    );
  }
}
