import type * as schema from '../../../schema/widgets/pie.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { DataError, quote } from '../../formats/data-error.ts';
import type { Decimal } from '../../formats/number.ts';
import type { Color } from '../../screen/color.ts';
import { type Line, lineText, span } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import { readBars, valueOfBar } from '../parts/bar-groups/data.ts';
import { labelLine } from '../parts/data/align-series.ts';
import { isNamedSeries } from '../parts/data/series.ts';
import { clampFinite } from '../parts/plot/scale.ts';

export type Options = Resolved<typeof schema.pie>;

export interface Slice {
  readonly label: Line;
  readonly value: number;
  /** A fraction of the whole. */
  readonly share: number;
  readonly color?: Color;
}

export interface Whole {
  /** The largest first. Empty if the total is zero. */
  readonly slices: readonly Slice[];
  readonly total: number;
  readonly unit?: string;
}

export function readWhole(options: Options, decimal?: Decimal): Whole {
  const holdsSeries = Array.isArray(options.data) && isNamedSeries(options.data[0]);
  const data = readBars(
    { ...options, reduce: options.reduce ?? (holdsSeries ? 'last' : undefined) },
    decimal,
  );
  const parts = Array.from({ length: data.count }, (_, at) => ({
    label: labelLine(data.labels[at]),
    value: valueOfBar(data, at, 0),
    color: data.labelColors[at],
  })).filter(({ value }) => !Number.isNaN(value));
  const negative = parts.find(({ value }) => value < 0);
  if (negative)
    throw new DataError(
      `${quote(lineText(negative.label) || String(negative.value))} is negative, which a pie cannot show: use bars`,
    );
  const total = clampFinite(parts.reduce((sum, { value }) => sum + value, 0));
  const slices = total > 0 ? parts.map((part) => ({ ...part, share: part.value / total })) : [];
  return { slices: slices.sort((a, b) => b.value - a.value), total, unit: data.series[0]?.unit };
}

/** At most `most` slices, each with a colour. The small ones are merged, unless there is only one. */
export function shownSlices(
  { slices }: Whole,
  minShare: number,
  most: number,
  theme: Theme,
): Required<Slice>[] {
  const large = slices.filter(({ share }) => share * 100 >= minShare).length;
  const fits = slices.length <= Math.min(most, large + 1);
  const kept = fits ? slices.length : Math.min(Math.max(1, large), most - 1);
  const own = slices
    .slice(0, kept)
    .map((slice, at) => ({ ...slice, color: slice.color ?? theme.series(at) }));
  const rest = slices.slice(kept);
  if (rest.length === 0) return own;
  const sum = (key: 'value' | 'share'): number =>
    clampFinite(rest.reduce((total, slice) => total + slice[key], 0));
  const label = [span(`${rest.length} other${rest.length === 1 ? '' : 's'}`)];
  return [...own, { label, value: sum('value'), share: sum('share'), color: theme.colors.muted }];
}
