/** Finds what each bar was one sample ago. */

import type { History } from '../../formats/history.ts';
import { conversionFactor, scaleBy } from '../../formats/values/units.ts';
import {
  type BarData,
  type Groups,
  type Options,
  readBars,
  valueOfBar,
} from '../parts/bar-groups/data.ts';
import { labelIds } from '../parts/data/align-series.ts';
import { formatFor, targetUnit } from '../parts/data/read-numbers.ts';
import { Memo } from '../parts/memo.ts';
import { changeLine, unlessDataError } from '../parts/value-change.ts';
import type { Context } from '../widget.ts';

type PreviousValue = (group: number, member: number) => number;

export interface BarMemos {
  readonly data: Memo<BarData>;
  readonly previous: Memo<PreviousValue>;
}

type BarsContext = Context<Options, BarMemos>;

export function createBarMemos(): BarMemos {
  return { data: new Memo(), previous: new Memo() };
}

function memoKey(options: Options): unknown[] {
  return [options.data, options.series, options.x, options.y, targetUnit(options)];
}

function readBarData(options: Options, { decimal }: BarsContext, other?: BarData): BarData {
  const series = options.series?.map((each) => ({ ...each, data: each.data?.value }));
  return readBars({ ...options, series }, decimal, other);
}

export function currentBars(context: BarsContext): BarData {
  const { options, state, decimal } = context;
  return state.data.get([...memoKey(options), decimal], (earlier) =>
    readBarData(options, context, earlier),
  );
}

/** Maps the index of a label to its index in `earlier`, or -1. Unlabelled bars match by position. */
function indexMatcher(labels: readonly unknown[], earlier: readonly unknown[]) {
  const places = new Map(labelIds(earlier).map((name, index) => [name, index]));
  const names = labelIds(labels);
  return (index: number): number =>
    index < names.length ? (places.get(names[index] ?? '') ?? -1) : index;
}

function previousByLabel(data: BarData, previous: Options, context: BarsContext): PreviousValue {
  const earlier = unlessDataError(() => readBarData(previous, context, data));
  if (!earlier) return () => Number.NaN;
  const namesOf = ({ series }: BarData): unknown[] => series.map(({ label }) => label);
  const groupAt = indexMatcher(data.labels, earlier.labels);
  const memberAt = indexMatcher(namesOf(data), namesOf(earlier));
  return (group, member) => valueOfBar(earlier, groupAt(group), memberAt(member));
}

function previousInHistory(history: History, unit = ''): number {
  let index = history.length - 2;
  while (index >= 0 && Number.isNaN(history.valueAt(index))) index--;
  return scaleBy(history.valueAt(index), conversionFactor(history.unit ?? unit, unit) ?? 1);
}

export function withChanges(groups: Groups, data: BarData, context: BarsContext): Groups {
  const { options, state, theme } = context;
  const previous = context.previous?.();
  const before: PreviousValue = (group, member) => {
    const isSingle = data.labelColors.length > 0;
    const history = isSingle ? options.series?.[group]?.data?.history : undefined;
    if (history?.length) return previousInHistory(history, data.series[0]?.unit);
    if (!previous) return Number.NaN;
    const inputs = [data, ...memoKey(previous)];
    return state.previous.get(inputs, () => previousByLabel(data, previous, context))(
      group,
      member,
    );
  };
  return {
    ...groups,
    bar(group, member) {
      const bar = groups.bar(group, member);
      const format = formatFor(options, data.series[member]?.unit);
      return { ...bar, change: changeLine(bar.value, before(group, member), format, theme) };
    },
  };
}
