import type { Description } from '../../widget.ts';
import { markedText } from '../counts.ts';
import { formatCount, formatPosition, joinPhrases, withOmittedCount } from '../describe.ts';
import { describeFilter } from '../filter.ts';
import { type Picker, type PickerView, visibleIndexes } from './picker.ts';

/** For a screen reader: how many items there are, which is selected, and those in view. */
export function describePicker(
  { filter, selection }: Picker,
  view: PickerView,
  noun: string,
  describeAt: (index: number, position: number) => string,
): Description & { readonly value: string } {
  const { selected, marked, total, top } = view;
  const { position } = selection;
  const describeItem = (index: number, at: number): string =>
    joinPhrases(describeAt(index, at), marked?.has(index) && 'marked');
  const lines = visibleIndexes(view).map((index, y) => describeItem(index, top + y));

  return {
    value: joinPhrases(describeFilter(filter), formatCount(total, noun), markedText(marked?.size)),
    selection:
      selected === undefined
        ? undefined
        : joinPhrases(describeItem(selected, position), formatPosition(position, total)),
    lines: withOmittedCount(lines, total - top - lines.length),
  };
}
