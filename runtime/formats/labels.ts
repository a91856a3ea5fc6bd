/** Series that are known by their labels, as those of Prometheus are. */
import { type DataRecord, field, isRecord } from './record.ts';

export const NAME_LABEL = '__name__';

/** The present value of one series. */
export interface Metric {
  /** The same from sample to sample. */
  readonly id: string;
  /** Its name is among them. */
  readonly labels: DataRecord;
  /** What the data calls it, if anything. */
  readonly label: unknown;
  readonly value: unknown;
}

export interface MetricRow extends DataRecord {
  readonly labels: DataRecord;
}

function isMetricRow(row: unknown): row is MetricRow {
  return isRecord(row) && isRecord(row.labels) && Object.hasOwn(row, 'value');
}

/** Whether a value is rows of `{labels, value}`. */
export function isMetricRows(value: unknown): value is readonly MetricRow[] {
  return Array.isArray(value) && value.length > 0 && value.every(isMetricRow);
}

function metricOf({ name, labels: own, label, value }: MetricRow): Metric {
  const labels = typeof name === 'string' ? { [NAME_LABEL]: name, ...own } : own;
  const entries = Object.entries(labels).sort(([a], [b]) => (a < b ? -1 : 1));
  return { id: JSON.stringify(entries), labels, label, value };
}

const known = new WeakMap<readonly MetricRow[], readonly Metric[] | undefined>();

/** The series of an instant. Rows that repeat their labels are something else: a course of events. */
export function metricsIn(value: unknown): readonly Metric[] | undefined {
  if (!isMetricRows(value)) return undefined;
  if (!known.has(value)) {
    const metrics = value.map(metricOf);
    const areDistinct = new Set(metrics.map(({ id }) => id)).size === metrics.length;
    known.set(value, areDistinct ? metrics : undefined);
  }
  return known.get(value);
}

export function labelNames(sets: readonly DataRecord[]): string[] {
  return [...new Set(sets.flatMap(Object.keys))];
}

export function differs(sets: readonly DataRecord[], name: string): boolean {
  return sets.some((labels) => field(labels, name) !== field(sets[0], name));
}

/** A name for each series: the values of the chosen labels, or else of those that tell it apart. */
export function legendsOf(sets: readonly DataRecord[], chosen?: readonly string[]): string[] {
  const telling = labelNames(sets).filter((name) => differs(sets, name));
  return sets.map((labels) => {
    const valuesOf = (names: readonly string[]): string =>
      names.flatMap((name) => field(labels, name) ?? []).join(' ');
    return (
      valuesOf(chosen ?? []) ||
      valuesOf(telling) ||
      valuesOf([NAME_LABEL]) ||
      valuesOf(Object.keys(labels))
    );
  });
}

export function metricLegends(metrics: readonly Metric[]): unknown[] {
  const legends = legendsOf(metrics.map(({ labels }) => labels));
  return metrics.map(({ label }, index) => label ?? legends[index]);
}
