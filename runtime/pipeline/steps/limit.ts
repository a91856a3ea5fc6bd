import { partOf } from '../../formats/values/column-type.ts';
import { requireRows } from '../rows.ts';
import type { OptionsOf, StepKind } from '../step.ts';

export const limit: StepKind<OptionsOf<'limit'>> = {
  forSamples: () => (value, count) => partOf(value, requireRows(value).slice(0, count)),
  forRecords() {
    let passed = 0;
    return (records, count) => {
      const kept = partOf(records, records.slice(0, count - passed));
      passed += kept.length;
      return kept;
    };
  },
};
