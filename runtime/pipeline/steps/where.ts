import { partOf } from '../../formats/values/column-type.ts';
import { withRecordIndex } from '../record-index.ts';
import { requireRows } from '../rows.ts';
import type { OptionsOf, StepKind } from '../step.ts';

type Options = OptionsOf<'where'>;

function filter(value: unknown, holds: Options, firstIndex = 0): unknown[] {
  return partOf(
    value,
    requireRows(value).filter((row, index) => holds(row, firstIndex + index)),
  );
}

export const where: StepKind<Options> = {
  forSamples: () => (value, holds) => filter(value, holds),
  forRecords: () => withRecordIndex(filter),
};
