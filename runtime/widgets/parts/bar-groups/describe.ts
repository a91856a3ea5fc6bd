import { lineText } from '../../../screen/line.ts';
import type { Description } from '../../widget.ts';
import { labelLine } from '../data/align-series.ts';
import { formatFor } from '../data/read-numbers.ts';
import {
  describeItems,
  describeNumber,
  describeShare,
  formatCount,
  joinPhrases,
  NO_DATA,
} from '../describe.ts';
import { isEmptyExtent, type Scale } from '../plot/scale.ts';
import type { BarData, BarOptions } from './data.ts';
import { stackAt } from './stacks.ts';

interface DescribeOptions {
  /** The word for one group, such as `bar` or `ring`. */
  readonly noun: string;
  /** Whether the series add up, in which case thresholds apply to their total. */
  readonly isStacked?: boolean;
  /** The range that each value is described as a share of. */
  readonly whole?: Scale;
}

/** Describes the bars for a screen reader: a line for each label, with its value in every series. */
export function describeBars(
  data: BarData,
  options: Pick<BarOptions, 'unit' | 'format' | 'thresholds' | 'mappings'>,
  { noun, isStacked, whole }: DescribeOptions,
): Description {
  if (isEmptyExtent(data.extent)) return { value: NO_DATA };
  const formatOf = (member: number) => formatFor(options, data.series[member]?.unit);
  const describeValue = (value: number | null, member = 0): string =>
    whole
      ? describeShare(value, whole, formatOf(member), options.thresholds)
      : describeNumber(value, formatOf(member), options.thresholds);

  function lineAt(group: number): string {
    const { values, total } = stackAt(data, group);
    const label = lineText(labelLine(data.labels[group]));
    if (values.length === 1) return joinPhrases(label, describeValue(total));
    const members = values.map((value, member) => {
      const name = lineText(labelLine(data.series[member]?.label)) || `series ${member + 1}:`;
      return `${name} ${isStacked ? describeNumber(value, formatOf(member)) : describeValue(value, member)}`;
    });
    return joinPhrases(label, ...members, isStacked && `total ${describeValue(total)}`);
  }

  if (data.count === 1) return { value: lineAt(0) };
  return { value: formatCount(data.count, noun), lines: describeItems(data.count, lineAt) };
}
