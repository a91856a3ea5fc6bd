import { lineText } from '../../screen/line.ts';
import { labelLine } from '../parts/data/align-series.ts';
import {
  describeItems,
  describeNumber,
  describeRange,
  describeTrend,
  formatCount,
  joinPhrases,
  NO_DATA,
} from '../parts/describe.ts';
import { isEmptyExtent } from '../parts/plot/scale.ts';
import type { Description } from '../widget.ts';
import type { ChartData, Options } from './data.ts';
import { hasLatest } from './legend.ts';
import { formatOf, thresholdsOf } from './series-options.ts';

/** Describes each series for a screen reader: its latest value, if it has one, and its range. */
export function describeChart(
  data: ChartData,
  options: Options,
): Description & { readonly value: string } {
  const { traces } = data;

  function lineAt(index: number): string {
    const trace = traces[index];
    const unnamed = traces.length > 1 && `series ${index + 1}`;
    const name = joinPhrases(
      lineText(labelLine(trace?.label)) || unnamed,
      trace?.isRight && 'right axis',
    );
    const format = formatOf(data, trace, options);
    if (!trace || isEmptyExtent(trace.extent)) return joinPhrases(name, NO_DATA);
    const { points, extent } = trace;
    if (hasLatest(data, trace))
      return joinPhrases(name, describeTrend(points.ys, format, thresholdsOf(trace, options)));
    const range = describeRange(extent, format) || describeNumber(extent.max, format);
    return joinPhrases(name, formatCount(points.ys.length, 'point'), range);
  }

  const label = options['y-label'];
  const drawnAs = joinPhrases(
    options.stack === 'percent'
      ? 'stacked to 100%'
      : traces.some(({ isStacked }) => isStacked) && 'stacked',
    options.scale === 'log' && 'log scale',
    options['right-axis']?.scale === 'log' && 'log scale on the right',
    Boolean(options.smooth) && 'drawn smoothed',
  );
  if (traces.length < 2) return { label, value: joinPhrases(lineAt(0), drawnAs) };
  const value = joinPhrases(`${traces.length} series`, drawnAs);
  return { label, value, lines: describeItems(traces.length, lineAt) };
}
