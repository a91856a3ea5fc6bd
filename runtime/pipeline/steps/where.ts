import { partOf } from '../../formats/values/column-type.ts';
import { requireRows } from '../rows.ts';
import type { OptionsOf, StepKind } from '../step.ts';

type Options = OptionsOf<'where'>;

function filter(value: unknown, holds: Options): unknown[] {
  return partOf(
    value,
    requireRows(value).filter((row, index) => holds(row, index)),
  );
}

export const where: StepKind<Options> = { forSamples: () => filter, forRecords: () => filter };
