import type { Description } from '../../widget.ts';
import { describeFilter } from '../filter.ts';
import { counted, phrase, placeIn, withOmittedCount } from '../words.ts';
import { type Picker, type View, visibleIndexes } from './picker.ts';

/** For a screen reader: how many items there are, which is selected, and those in view. */
export function describePicker(
  { filter, selection }: Picker,
  view: View,
  noun: string,
  describeAt: (index: number, position: number) => string,
): Description & { readonly value: string } {
  const { selected, total, top } = view;
  const { position } = selection;
  const lines = visibleIndexes(view).map((index, y) => describeAt(index, top + y));

  return {
    value: phrase(describeFilter(filter), counted(total, noun)),
    selection:
      selected === undefined
        ? undefined
        : phrase(describeAt(selected, position), placeIn(position, total)),
    lines: withOmittedCount(lines, total - top - lines.length),
  };
}
