import type * as schema from '../../../schema/widgets/log.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';

export type Options = Resolved<typeof schema.log>;
export type Series = NonNullable<Options['series']>[number];

/** The logs to merge. The widget's own `data` is one of them. */
export function seriesOf({ data, series = [] }: Options): readonly Series[] {
  return series.length === 0 || (data !== undefined && data !== null)
    ? [{ data }, ...series]
    : series;
}
