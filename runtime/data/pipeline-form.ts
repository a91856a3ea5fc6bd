import type { PendingResult, Services } from '../pipeline/sample-pipeline.ts';
import { SamplePipeline } from '../pipeline/sample-pipeline.ts';
import { StreamPipeline } from '../pipeline/stream-pipeline.ts';
import type { BoundSteps, StepChange } from './bound-steps.ts';

/** A pipeline's steps and state for one form of its input: masked or unmasked. */
export class PipelineForm {
  readonly stream?: StreamPipeline;
  private readonly samples: SamplePipeline;

  /** With `keep`, it takes the records of a stream; without, whole samples. */
  constructor(
    readonly bound: BoundSteps,
    services: Services,
    keep?: number,
  ) {
    if (keep !== undefined) this.stream = new StreamPipeline(bound.steps, keep, services);
    this.samples = this.stream?.rest ?? new SamplePipeline(bound.steps, services);
  }

  /** The result for a new sample. Over a stream, the result for all the records so far. */
  next(value: unknown, time: number): PendingResult {
    return this.stream ? this.stream.result(time) : this.samples.push(value, time);
  }

  /** The result for the last sample, after a change of options. Undefined if no step had got that far. */
  redo({ first, firstReset }: StepChange): PendingResult | undefined {
    const { stream, samples } = this;
    const offset = stream?.restOffset ?? 0;
    const from = Math.max(0, first - offset);
    const result = firstReset === Infinity ? samples.rerun(from) : samples.restart(from);
    return result && stream ? stream.withWarning(result) : result;
  }
}
