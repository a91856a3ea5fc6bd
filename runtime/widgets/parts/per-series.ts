/** Lets a widget that shows one value show one for each of several series, with code loaded on use. */
import { DataError } from '../../formats/data-error.ts';
import { metricsIn } from '../../formats/metric-labels.ts';
import type { Context, Widget } from '../widget.ts';
import { isNamedSeries } from './data/series.ts';

interface FigureOptions {
  readonly reduce?: string;
  readonly 'relative-thresholds'?: boolean;
}

/** What stands in for the widget. It has no state. */
export type PerSeries<Options> = Required<Pick<Widget<Options>, 'draw' | 'measure' | 'describe'>>;

function holdsSeveral(data: unknown): boolean {
  if (!Array.isArray(data) || data.length < 2) return false;
  return isNamedSeries(data[0]) || metricsIn(data) !== undefined;
}

export function withPerSeries<Options extends FigureOptions, State>(
  single: Widget<Options, State>,
  dataOf: (options: Options) => unknown,
  load: () => Promise<PerSeries<Options>>,
): Widget<Options, State> {
  const isSingle = ({ options }: Context<Options, State>): boolean =>
    !options.reduce && !options['relative-thresholds'] && !holdsSeveral(dataOf(options));

  function pick(context: Context<Options, State>): Widget<Options, State> | undefined {
    if (isSingle(context)) return single;
    const { value, error } = context.awaited('per-series', [], load);
    if (error !== undefined) throw new DataError(error);
    return value;
  }

  return {
    ...single,
    update:
      single.update && ((context) => (isSingle(context) ? single.update?.(context) : undefined)),
    draw: (area, context) => pick(context)?.draw(area, context),
    measure: (context, children) => pick(context)?.measure?.(context, children) ?? { height: 1 },
    describe: (context) => pick(context)?.describe?.(context) ?? {},
  };
}
