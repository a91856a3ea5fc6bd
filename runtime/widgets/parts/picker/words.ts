import type { Description } from '../../widget.ts';
import { filterWords } from '../filter.ts';
import { andMore, counted, phrase, placeIn } from '../words.ts';
import { type Picker, type View, visibleIndexes } from './picker.ts';

/** How many items there are, which is selected, and those in view. */
export function describePicker(
  { filter, selection }: Picker,
  view: View,
  noun: string,
  wordsAt: (index: number, position: number) => string,
): Description & { readonly value: string } {
  const { selected, total, top } = view;
  const { position } = selection;
  const lines = visibleIndexes(view).map((index, y) => wordsAt(index, top + y));

  return {
    value: phrase(filterWords(filter), counted(total, noun)),
    selection:
      selected === undefined
        ? undefined
        : phrase(wordsAt(selected, position), placeIn(position, total)),
    lines: andMore(lines, total - top - lines.length),
  };
}
