import { lineText } from '../../screen/line.ts';
import { labelLine } from '../parts/data/align-series.ts';
import { formatFor } from '../parts/data/read-numbers.ts';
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

/** Describes each series for a screen reader: its latest value, if it has one, and its range. */
export function describeChart(data: ChartData, options: Options): Description {
  const { traces } = data;
  const format = formatFor(options, data.unit);

  function lineAt(index: number): string {
    const trace = traces[index];
    const unnamed = traces.length > 1 && `series ${index + 1}`;
    const name = lineText(labelLine(trace?.label)) || unnamed;
    if (!trace || isEmptyExtent(trace.extent)) return joinPhrases(name, NO_DATA);
    const { points, extent } = trace;
    if (hasLatest(data, trace))
      return joinPhrases(name, describeTrend(points.ys, format, options.thresholds));
    const range = describeRange(extent, format) || describeNumber(extent.max, format);
    return joinPhrases(name, formatCount(points.ys.length, 'point'), range);
  }

  const label = options['y-label'];
  const drawnAs = joinPhrases(
    options.stack === 'percent' ? 'stacked to 100%' : options.stack && 'stacked',
    options.scale === 'log' && 'log scale',
    Boolean(options.smooth) && 'drawn smoothed',
  );
  if (traces.length < 2) return { label, value: joinPhrases(lineAt(0), drawnAs) };
  const value = joinPhrases(`${traces.length} series`, drawnAs);
  return { label, value, lines: describeItems(traces.length, lineAt) };
}
