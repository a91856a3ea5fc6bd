import { lineText } from '../../../screen/line.ts';
import type { Description } from '../../widget.ts';
import { labelLine } from '../data/points.ts';
import { formatFor } from '../data/readings.ts';
import { holdsNothing, type Scale } from '../plot/scale.ts';
import { counted, listed, NO_DATA, numberWords, phrase, shareWords } from '../words.ts';
import type { BarData, BarOptions } from './data.ts';
import { stackAt } from './stacks.ts';

interface Manner {
  /** What there is one of for each label. */
  readonly noun: string;
  /** The series add up, and it is their total that meets the thresholds. */
  readonly isStacked?: boolean;
  /** What each is a part of. */
  readonly whole?: Scale;
}

/** A line for each label, with its number in every series. */
export function describeBars(
  data: BarData,
  options: Pick<BarOptions, 'unit' | 'format' | 'thresholds'>,
  { noun, isStacked, whole }: Manner,
): Description {
  if (holdsNothing(data.extent)) return { value: NO_DATA };
  const formatOf = (member: number) => formatFor(options, data.series[member]?.unit);
  const measured = (value: number | null, member = 0): string =>
    whole
      ? shareWords(value, whole, formatOf(member), options.thresholds)
      : numberWords(value, formatOf(member), options.thresholds);

  function lineAt(group: number): string {
    const { values, total } = stackAt(data, group);
    const label = lineText(labelLine(data.labels[group]));
    if (values.length === 1) return phrase(label, measured(total));
    const members = values.map((value, member) => {
      const name = lineText(labelLine(data.series[member]?.label)) || `series ${member + 1}:`;
      return `${name} ${isStacked ? numberWords(value, formatOf(member)) : measured(value, member)}`;
    });
    return phrase(label, ...members, isStacked && `total ${measured(total)}`);
  }

  if (data.count === 1) return { value: lineAt(0) };
  return { value: counted(data.count, noun), lines: listed(data.count, lineAt) };
}
