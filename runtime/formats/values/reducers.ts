/** Reduces the numbers of a series to one figure, such as their average. */
import type { Reducer } from '../../../schema/reducers.ts';

const isPresent = (value: number): boolean => !Number.isNaN(value);
const first = (values: Float64Array): number => values.find(isPresent) ?? Number.NaN;
const last = (values: Float64Array): number => values.findLast(isPresent) ?? Number.NaN;

function sum(numbers: Float64Array): number {
  return numbers.reduce((total, value) => total + value, 0);
}

function variance(numbers: Float64Array): number {
  const mean = sum(numbers) / numbers.length;
  return sum(numbers.map((value) => (value - mean) ** 2)) / numbers.length;
}

/** How much a counter grew. After a fall, it is taken to have started again from zero. */
function increase(numbers: Float64Array): number {
  return sum(
    numbers.map((value, index) => {
      const before = numbers[index - 1] ?? value;
      return value < before ? value : value - before;
    }),
  );
}

/** The total of the rises, but for any that comes straight after a fall, as Grafana has it. */
function delta(numbers: Float64Array): number {
  const steps = numbers.map((value, index) => value - (numbers[index - 1] ?? value));
  return sum(steps.filter((step, index) => step > 0 && (steps[index - 1] ?? 0) >= 0));
}

function median(numbers: Float64Array): number {
  const middle = (numbers.length - 1) / 2;
  const around = numbers.toSorted().subarray(Math.floor(middle), Math.ceil(middle) + 1);
  return sum(around) / around.length;
}

function percentile(numbers: Float64Array, percent: number): number {
  return numbers.toSorted()[Math.round(((numbers.length - 1) * percent) / 100)] ?? Number.NaN;
}

/** `numbers` has at least one number, and no gaps. */
function reduceNumbers(numbers: Float64Array, reducer: Reducer): number {
  switch (reducer) {
    case 'min':
      return numbers.reduce((least, value) => Math.min(least, value));
    case 'max':
      return numbers.reduce((most, value) => Math.max(most, value));
    case 'avg':
      return sum(numbers) / numbers.length;
    case 'median':
      return median(numbers);
    case 'sum':
      return sum(numbers);
    case 'range':
      return reduceNumbers(numbers, 'max') - reduceNumbers(numbers, 'min');
    case 'increase':
      return increase(numbers);
    case 'delta':
      return delta(numbers);
    case 'diff':
      return last(numbers) - first(numbers);
    case 'diff-percent':
      return first(numbers) === 0 ? Number.NaN : (last(numbers) / first(numbers) - 1) * 100;
    case 'stddev':
      return Math.sqrt(variance(numbers));
    case 'variance':
      return variance(numbers);
    default:
      return percentile(numbers, Number(reducer.slice(1)));
  }
}

/** One figure for a series in which NaN is a gap. It is NaN if the series has no such figure. */
export function reduce(values: Float64Array, reducer: Reducer): number {
  if (reducer === 'last') return last(values);
  if (reducer === 'first') return first(values);
  if (reducer === 'last-or-gap') return values.at(-1) ?? Number.NaN;
  if (reducer === 'first-or-gap') return values[0] ?? Number.NaN;
  const numbers = values.some(Number.isNaN) ? values.filter(isPresent) : values;
  if (reducer === 'count') return numbers.length;
  if (reducer === 'distinct') return new Set(numbers).size;
  if (reducer === 'changes')
    return numbers.filter((value, index) => value !== (numbers[index - 1] ?? value)).length;
  return numbers.length === 0 ? Number.NaN : reduceNumbers(numbers, reducer);
}

/** Whether a figure is in the unit of its series, as an average is and a count is not. */
export function keepsUnit(reducer: Reducer): boolean {
  return !['count', 'distinct', 'changes', 'diff-percent', 'variance'].includes(reducer);
}
