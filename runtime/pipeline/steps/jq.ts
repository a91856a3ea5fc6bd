import type { OptionsOf, StepKind } from '../step.ts';

export const jq: StepKind<OptionsOf<'jq'>> = {
  forSamples:
    () =>
    (value, { program, vars }, context) =>
      context.jq(program, value, vars),
};
