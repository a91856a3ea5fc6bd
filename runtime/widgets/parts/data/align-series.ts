/** Gives series a common x axis. */
import { DataError } from '../../../formats/data-error.ts';
import type { Decimal } from '../../../formats/number.ts';
import { isRecord } from '../../../formats/record.ts';
import { readNumbers } from '../../../formats/values/unit-converter.ts';
import type { Line } from '../../../screen/line.ts';
import { toLine, toPlainText } from '../../../screen/text.ts';
import { axisTimes } from './axis-times.ts';
import { isCollection, isText } from './read-numbers.ts';
import type { Series } from './series.ts';

/** Points in ascending order of x, which is never NaN. A gap is a y of NaN. */
export interface Points {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

/** Points for each series. For labels, x is an index into `labels`; for time, milliseconds. */
export interface AlignedSeries {
  readonly axis: 'index' | 'number' | 'time' | 'history' | 'label';
  readonly points: readonly Points[];
  readonly labels: readonly unknown[];
}

/** The label of a key. A map, such as the labels of a metric, is shown as its values. */
function labelOf(key: unknown): unknown {
  if (!isCollection(key)) return key;
  const parts: readonly unknown[] = isRecord(key) ? Object.values(key) : [key].flat();
  return parts.filter((part) => !isCollection(part)).join(' ');
}

export function labelLine(key: unknown): Line {
  return toLine(labelOf(key));
}

/** An id for each key, to match it across series and samples. Duplicate keys are numbered. */
export function labelIds(keys: readonly unknown[]): string[] {
  const counts = new Map<string, number>();
  return keys.map((key) => {
    const text = toPlainText(labelOf(key));
    counts.set(text, (counts.get(text) ?? 0) + 1);
    return `${counts.get(text)} ${text}`;
  });
}

function indexes(length: number): Float64Array {
  const xs = new Float64Array(length);
  for (let index = 0; index < length; index++) xs[index] = index;
  return xs;
}

function sortByX(xs: Float64Array, ys: Float64Array): Points {
  let rising = 0;
  while (rising < xs.length && (xs[rising] ?? 0) >= (xs[rising - 1] ?? -Infinity)) rising++;
  if (rising === xs.length) return { xs, ys };
  const order = indexes(xs.length)
    .filter((index) => !Number.isNaN(xs[index]))
    .sort((a, b) => (xs[a] ?? 0) - (xs[b] ?? 0) || a - b);
  return { xs: order.map((index) => xs[index] ?? 0), ys: order.map((index) => ys[index] ?? 0) };
}

/** Text with a unit, such as `5m` or `2xx`, makes a better label than a position. */
function isBareNumber(key: unknown): boolean {
  if (!isText(key)) return typeof key === 'number' || key === null;
  return /^\s*[-+]?(?:\d[\d,]*\.?\d*|\.\d+)(?:e[-+]?\d+)?\s*$/i.test(toPlainText(key).slice(0, 80));
}

interface Positions {
  readonly axis: AlignedSeries['axis'];
  readonly xs?: Float64Array;
}

function positions({ keys, times }: Series, decimal?: Decimal): Positions {
  if (!keys) return times ? { axis: 'history', xs: times } : { axis: 'index' };
  const dates = axisTimes(keys);
  if (dates) return { axis: 'time', xs: dates };
  if (!keys.every(isBareNumber)) return { axis: 'label' };
  return { axis: 'number', xs: readNumbers(keys, { decimal }).values };
}

/**
 * Treats every x as a label. Series are aligned by label, and a duplicate label gets a position
 * each time.
 */
export function alignByLabel(all: readonly Series[]): AlignedSeries {
  const shared = all.find(({ keys }) => keys)?.keys ?? [];
  if (all.every(({ keys }) => keys === undefined || keys === shared)) {
    const points = all.map(({ values }) => ({ xs: indexes(values.length), ys: values }));
    return { axis: 'label', points, labels: shared };
  }
  const labels: unknown[] = [];
  const places = new Map<string, number>();
  const points = all.map(({ keys, values }) => {
    const names = keys && labelIds(keys);
    const xs = indexes(values.length).map((index) => {
      const name = names?.[index];
      if (!keys || name === undefined) return index;
      const place = places.get(name) ?? labels.push(keys[index]) - 1;
      places.set(name, place);
      return place;
    });
    return sortByX(xs, values);
  });
  return { axis: 'label', points, labels };
}

/** Detects whether x is time, a number or a label, and puts all the series on that axis. */
export function alignSeries(all: readonly Series[], decimal?: Decimal): AlignedSeries {
  // The series of one table share their keys.
  const byKeys = new Map<unknown, Positions>();
  const found = all.map((series) => {
    const placed = byKeys.get(series.keys ?? series) ?? positions(series, decimal);
    byKeys.set(series.keys ?? series, placed);
    return placed;
  });
  const axes = new Set(found.filter((_, at) => all[at]?.values.length).map(({ axis }) => axis));
  const isTimed = axes.has('time') || axes.has('history');
  if (isTimed && (axes.has('index') || axes.has('number') || axes.has('label'))) {
    throw new DataError('one series runs over time and another does not: give each a chart');
  }
  if (axes.has('label')) return alignByLabel(all);
  const points = all.map(({ values }, at) =>
    sortByX(found[at]?.xs ?? indexes(values.length), values),
  );
  const axis = (['time', 'history', 'number'] as const).find((kind) => axes.has(kind)) ?? 'index';
  return { axis, points, labels: [] };
}

/** The index of the first point at or after `x`. */
export function firstIndexFrom({ xs }: Pick<Points, 'xs'>, x: number): number {
  let [low, high] = [0, xs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((xs[middle] ?? 0) < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The median distance between the latest points, which a pause or a late sample does not affect. */
export function medianStep({ xs }: Points): number | undefined {
  const steps: number[] = [];
  for (let index = Math.max(1, xs.length - 15); index < xs.length; index++) {
    const step = (xs[index] ?? 0) - (xs[index - 1] ?? 0);
    if (step > 0 && step < Infinity) steps.push(step);
  }
  return steps.sort((a, b) => a - b)[(steps.length - 1) >> 1];
}

/** How many positions some series take up on an axis of labels. */
export function positionCount(all: readonly Points[]): number {
  return all.reduce((most, { xs }) => Math.max(most, (xs.at(-1) ?? -1) + 1), 0);
}
