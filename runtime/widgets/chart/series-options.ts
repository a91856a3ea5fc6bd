/** The options that apply to one series or one y axis: its own, or else the chart's. */
import type { Thresholds } from '../../expressions/resolved-options.ts';
import { formatFor } from '../parts/data/read-numbers.ts';
import type { NumberFormat } from '../parts/number-format.ts';
import type { ChartData, Options, Trace } from './data.ts';

export type AxisOptions = NonNullable<Options['right-axis']> & Partial<Pick<Options, 'stack'>>;

/** The keys of an item of `series` that only `restyle` applies. */
const STYLE_KEYS = [
  'axis',
  'mirror',
  'stack',
  'join-gaps',
  'unit',
  'format',
  'hidden',
  'legend',
] as const;

export function hasStyles({ overrides, series }: Options): boolean {
  return Boolean(overrides || series?.some((each) => STYLE_KEYS.some((key) => key in each)));
}

export function hasLegendTable({ legend }: Options): boolean {
  return legend === 'table' || typeof legend === 'object';
}

export function axisOptions(options: Options, isRight: boolean | undefined): AxisOptions {
  return isRight ? (options['right-axis'] ?? {}) : options;
}

export function formatOf(
  { unit }: ChartData,
  trace: Trace | undefined,
  options: Options,
): NumberFormat {
  return trace?.numbers?.format ?? formatFor(options, unit);
}

/** Thresholds are values on the left axis, and say nothing of a series in another unit. */
export function thresholdsOf(trace: Trace | undefined, options: Options): Thresholds | undefined {
  const applies = options['show-thresholds'] !== 'lines' && trace?.numbers?.hasThresholds !== false;
  return applies ? options.thresholds : undefined;
}

/** The plot that a series is drawn on. That of the right axis has the same area and another y. */
export function plotOf<Plot extends { readonly right?: Plot }>(
  plot: Plot,
  trace: Trace | undefined,
): Plot {
  return (trace?.isRight && plot.right) || plot;
}
