/** Series that are identified by their labels, as in Prometheus. */
import { type DataRecord, field, isRecord } from './record.ts';

export const NAME_LABEL = '__name__';

/** The present value of one series. */
export interface Metric {
  /** Stable from sample to sample. */
  readonly id: string;
  /** Includes the metric's name, as `__name__`. */
  readonly labels: DataRecord;
  /** The display name that the data gives, if any. */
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

const metricsCache = new WeakMap<readonly MetricRow[], readonly Metric[] | undefined>();

/**
 * The series in rows of metrics. Undefined if two rows have the same labels: those are events over
 * time.
 */
export function metricsIn(value: unknown): readonly Metric[] | undefined {
  if (!isMetricRows(value)) return undefined;
  if (!metricsCache.has(value)) {
    const metrics = value.map(metricOf);
    const areDistinct = new Set(metrics.map(({ id }) => id)).size === metrics.length;
    metricsCache.set(value, areDistinct ? metrics : undefined);
  }
  return metricsCache.get(value);
}

export function labelNames(sets: readonly DataRecord[]): string[] {
  return [...new Set(sets.flatMap(Object.keys))];
}

export function labelDiffers(sets: readonly DataRecord[], name: string): boolean {
  return sets.some((labels) => field(labels, name) !== field(sets[0], name));
}

/**
 * A legend for each series: the values of the chosen labels, or else of the labels that differ
 * among them.
 */
export function legendsOf(sets: readonly DataRecord[], chosen?: readonly string[]): string[] {
  const distinguishing = labelNames(sets).filter((name) => labelDiffers(sets, name));
  return sets.map((labels) => {
    const valuesOf = (names: readonly string[]): string =>
      names.flatMap((name) => field(labels, name) ?? []).join(' ');
    return (
      valuesOf(chosen ?? []) ||
      valuesOf(distinguishing) ||
      valuesOf([NAME_LABEL]) ||
      valuesOf(Object.keys(labels))
    );
  });
}

export function metricLegends(metrics: readonly Metric[]): unknown[] {
  const legends = legendsOf(metrics.map(({ labels }) => labels));
  return metrics.map(({ label }, index) => label ?? legends[index]);
}
