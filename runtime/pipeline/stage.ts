/** One step at its place in a pipeline: its kind, its present options, and the wording of its errors. */
import type { StepName } from '../../schema/pipeline.ts';
import { DataError, messageOf } from '../formats/data-error.ts';
import { FieldCheck } from './field-check.ts';
import type { OptionsOf, StepContext, StepKind } from './step.ts';
import { compute } from './steps/compute.ts';
import { group } from './steps/group.ts';
import { join } from './steps/join.ts';
import { jq } from './steps/jq.ts';
import { limit } from './steps/limit.ts';
import { delta, rate } from './steps/rate.ts';
import { select } from './steps/select.ts';
import { sort } from './steps/sort.ts';
import { where } from './steps/where.ts';

const KINDS: { [Name in StepName]: StepKind<OptionsOf<Name>> } = {
  where,
  compute,
  select,
  rate,
  delta,
  group,
  join,
  sort,
  limit,
  jq,
};

export interface StepDefinition {
  readonly name: StepName;
  /** The step's options, as its bindings now give them. The owner replaces them as those change. */
  options: unknown;
  /** True if its options read nothing, and so never change. */
  readonly isConstant?: boolean;
  /** The fields of `row` that its bindings read with no fallback. */
  readonly rowFields?: readonly string[];
}

export function kindOf({ name }: StepDefinition): StepKind {
  // The options were compiled from the schema of this name.
  return KINDS[name] as StepKind;
}

export function createFieldCheck(step: StepDefinition): FieldCheck {
  const { keys = [], others = [] } = kindOf(step).fields?.(step.options) ?? {};
  return new FieldCheck(keys, [...others, ...(step.rowFields ?? [])]);
}

/** Runs some of a step's work, and puts the step's name in front of its errors and warnings. */
export function inStep<Result>(
  { name }: StepDefinition,
  context: StepContext,
  work: (context: StepContext) => Result,
): Result {
  try {
    return work({ ...context, warn: (message) => context.warn(`${name}: ${message}`) });
  } catch (error) {
    throw new DataError(`${name}: ${messageOf(error)}`);
  }
}
