/**
 * An exponential moving average that gives the past a share of `weight`. As in TensorBoard, it is
 * corrected for its start at zero. A gap stays one, and the average carries on after it.
 */
export function smoothValues(values: Float64Array, weight: number): Float64Array {
  let average = 0;
  let totalWeight = 0;
  return values.map((value) => {
    if (Number.isNaN(value)) return value;
    totalWeight = totalWeight * weight + (1 - weight);
    const share = (1 - weight) / totalWeight;
    if (value !== average) average = average * (1 - share) + value * share;
    return average;
  });
}
