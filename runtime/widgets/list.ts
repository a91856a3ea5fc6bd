import type * as schema from '../../schema/widgets/list.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortLine } from '../formats/short-text.ts';
import { type Line, lineText, widestLine } from '../screen/line.ts';
import { type Items, itemsOf, MEASURED_ITEMS } from './parts/data/items.ts';
import { itemsWarning } from './parts/data/missing-fields.ts';
import { findMapping, mappedLine } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import { describePicker } from './parts/picker/describe.ts';
import { drawPicker, measurePicker } from './parts/picker/draw.ts';
import { textMatcher } from './parts/picker/matches.ts';
import {
  handlePicker,
  newPicker,
  type Picker,
  type PickerInput,
  type PickerView,
  pickerCaption,
  pickerHints,
  pickerOutputs,
  restorePicker,
  savePicker,
  updatePicker,
} from './parts/picker/picker.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.list>;

interface State {
  readonly picker: Picker;
  readonly items: Memo<Items>;
  readonly pickerInput: Memo<PickerInput & { labelAt(index: number): Line }>;
  readonly warning: Memo<string | undefined>;
  view?: PickerView;
}

function pickerInputOf({ options, state }: Context<Options, State>) {
  const { data, label, mappings, multiple: isMultiple, 'row-key': rowKey } = options;
  const own = state.items.get([data], () => itemsOf(data));
  return state.pickerInput.get([own, label, mappings, isMultiple, rowKey], () => {
    const { items } = own;
    const ownLabelAt = label
      ? (index: number) => shortLine(label(items[index], index))
      : own.labelAt;
    const labelAt = (index: number): Line => {
      const line = ownLabelAt(index);
      return mappings ? mappedLine(line, findMapping(lineText(line), mappings)) : line;
    };
    const matcher = textMatcher(items.length, (index) => lineText(labelAt(index)));
    return { items, rowKey, isMultiple, labelAt, matcher };
  });
}

function updateView(context: Context<Options, State>): PickerView {
  const { state, size } = context;
  state.view = updatePicker(state.picker, pickerInputOf(context), size);
  return state.view;
}

export const list: Widget<Options, State> = {
  state: () => ({
    picker: newPicker(),
    items: new Memo(),
    pickerInput: new Memo(),
    warning: new Memo(),
  }),

  update: updateView,

  draw(area, context) {
    const { picker, view } = context.state;
    if (!view) return;
    const { items, labelAt } = pickerInputOf(context);
    drawPicker(area, picker, view, context, (row, index, decorate) => {
      const style = context.options['item-style']?.(items[index], index);
      row.line(0, 0, decorate(labelAt(index), style));
    });
  },

  measure(context) {
    const input = pickerInputOf(context);
    const { items, labelAt } = input;
    const labels = items.slice(0, MEASURED_ITEMS).map((_, index) => labelAt(index));
    const { height, edges } = measurePicker(
      context.state.picker,
      input,
      Math.max(1, items.length),
      context.size,
    );
    return { width: items.length > 0 ? widestLine(labels) + edges : undefined, height };
  },

  handle: (event, context) => handlePicker(context.state.picker, updateView(context), event),
  isTyping: ({ state }) => state.picker.filter.isTyping,
  hints: ({ state }) => pickerHints(state.picker),
  caption: ({ state: { picker, view } }) => view && pickerCaption(picker, view),

  warning(context) {
    const input = pickerInputOf(context);
    return context.state.warning.get([input], () => itemsWarning(input.items, context.options));
  },

  save: ({ picker }) => savePicker(picker),
  restore: (saved, { picker }) => restorePicker(saved, picker),

  outputs(context) {
    return pickerOutputs(updateView(context), pickerInputOf(context));
  },

  describe(context) {
    const { picker, view } = context.state;
    if (!view) return {};
    const { labelAt } = pickerInputOf(context);
    return describePicker(picker, view, 'item', (index) => lineText(labelAt(index)));
  },
};
