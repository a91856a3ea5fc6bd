import type { RecordStep } from './step.ts';

/** Tells a step where in the stream each batch starts, so that `index` does not depend on the batches. */
export function withRecordIndex<Options>(
  apply: (records: readonly unknown[], options: Options, firstIndex: number) => readonly unknown[],
): RecordStep<Options> {
  let firstIndex = 0;
  return (records, options) => {
    const result = apply(records, options, firstIndex);
    firstIndex += records.length;
    return result;
  };
}
