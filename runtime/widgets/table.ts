import { field, isRecord } from '../formats/record.ts';
import type { InputEvent } from '../screen/events.ts';
import { lineText } from '../screen/line.ts';
import { toText } from '../screen/text.ts';
import { formatCount, joinPhrases } from './parts/describe.ts';
import { keyOf, leftButton } from './parts/events.ts';
import { describePicker } from './parts/picker/describe.ts';
import { itemsLeft, measurePicker } from './parts/picker/draw.ts';
import {
  handlePicker,
  type PickerView,
  pickerCaption,
  pickerHints,
  pickerOutputs,
  restorePicker,
  savePicker,
  updatePicker,
} from './parts/picker/picker.ts';
import { HORIZONTAL_STEPS } from './parts/scroll.ts';
import { GAP } from './table/column-widths.ts';
import type { Options } from './table/columns.ts';
import { drawTable } from './table/draw.ts';
import { constraintsOf, type TableLayout, updateLayout } from './table/layout.ts';
import { type Model, newState, type State, type TableContext, updateModel } from './table/model.ts';
import { tableWarning } from './table/warning.ts';
import type { Context, Widget } from './widget.ts';

interface TableState extends State {
  /** Set by `update`, for `draw`, `caption` and `describe` to read. */
  layout?: TableLayout;
}

function updateView(context: Context<Options, TableState>): [Model, PickerView] {
  const { state } = context;
  const model = updateModel(context);
  // An outdated layout would keep its sample in memory for as long as the table is hidden.
  if (state.layout?.model.items !== model.items) state.layout = undefined;
  return [model, updatePicker(state.picker, model, context.size)];
}

/** The column whose heading was clicked. A gap belongs to the heading before it, with its arrow. */
function clickedColumn(event: InputEvent, view: PickerView, { slots }: State): number | undefined {
  const click = leftButton(event, 'press');
  if (!click || click.y >= view.y || click.y < 0) return undefined;
  const x = click.x - itemsLeft(view);
  return slots.find((slot) => x >= slot.x && x <= slot.x + slot.width)?.column;
}

function handleSort(
  event: InputEvent,
  model: Model,
  view: PickerView,
  context: TableContext,
): boolean {
  const { state, options } = context;
  const { columns, sort } = model;
  const current = columns.findIndex(({ id }) => id === sort?.column.id);
  const key = keyOf(event);
  const next = key === 's' ? current + 1 : clickedColumn(event, view, state);
  if (columns.length === 0 || (next === undefined && key !== 'S')) return false;
  if (next === undefined || next === current) {
    const id = (sort?.column ?? columns[0])?.id;
    state.sort = { id, isDescending: !sort?.isDescending, over: options.sort };
    return true;
  }
  // Stepping past the last column returns to the data's own order.
  state.sort = { id: columns[next]?.id, isDescending: false, over: options.sort };
  if (!state.slots.some(({ column }) => column === next)) {
    state.first = next % columns.length;
    state.showsAll = next < columns.length;
  }
  return true;
}

function hasHiddenColumns({ slots, columnStats }: State): boolean {
  return slots.length > 0 && slots.length < columnStats.size;
}

function handleHorizontalScroll(event: InputEvent, { state, size }: TableContext): boolean {
  if (!hasHiddenColumns(state)) return false;
  const step = HORIZONTAL_STEPS.get(directionOf(event, size.width) ?? '');
  if (step === undefined) return false;
  if (state.dropped > 0) {
    // The first step to the right brings in the first of the columns that were hidden.
    const hidden = state.slots.findIndex(({ column }, at) => column !== at);
    state.showsAll = step > 0;
    state.first = hidden < 0 ? state.slots.length : hidden;
  } else {
    state.showsAll &&= state.first + step >= 0;
    state.first = Math.max(0, state.first + step);
  }
  return true;
}

/** A click on the `◂` or `▸` marker for hidden columns counts as that arrow key. */
function directionOf(event: InputEvent, width: number): string | undefined {
  if (event.type === 'key') return event.key;
  if (event.type === 'wheel') return event.direction;
  if (event.type !== 'mouse' || event.action !== 'press' || event.y !== 0) return undefined;
  return event.x === 0 ? 'left' : event.x === width - 1 ? 'right' : undefined;
}

export const table: Widget<Options, TableState> = {
  state: newState,

  update(context) {
    context.state.layout = updateLayout(...updateView(context), context);
  },

  draw(area, context) {
    const { layout } = context.state;
    if (layout) drawTable(area, layout, context);
  },

  measure(context) {
    const model = updateModel(context);
    const { items, above = 0, below = 0 } = model;
    const rows = above + Math.max(1, items.length) + below;
    const { height, edges } = measurePicker(context.state.picker, model, rows, context.size);
    const constraints = constraintsOf(model, context.size.width - edges);
    const width = constraints.reduce((sum, { natural }) => sum + natural + GAP, edges - GAP);
    return {
      width: constraints.length > 0 ? Math.min(width, context.size.width) : undefined,
      height,
    };
  },

  handle(event, context) {
    const [model, view] = updateView(context);
    return (
      handlePicker(context.state.picker, view, event) ||
      handleSort(event, model, view, context) ||
      handleHorizontalScroll(event, context)
    );
  },

  isTyping: ({ state }) => state.picker.filter.isTyping,

  hints({ state }) {
    const sorting = [
      { keys: 's', label: 'sort' },
      { keys: 'S', label: 'reverse' },
    ];
    const isWide = hasHiddenColumns(state);
    return pickerHints(
      state.picker,
      isWide ? [{ keys: '←→', label: 'columns' }, ...sorting] : sorting,
    );
  },

  caption({ state: { layout, picker, dropped } }) {
    const hidden = dropped > 0 ? `${formatCount(dropped, 'column')} hidden` : undefined;
    return layout && pickerCaption(picker, layout.view, hidden);
  },

  warning({ state, options }) {
    const model = state.layout?.model;
    if (!model) return undefined;
    const inputs = [model.columns, model.sort?.column.id, options.sort, options['row-key']];
    return state.warning.get(inputs, () => tableWarning(model, options));
  },

  save: ({ picker, sort }) => (sort ? { ...savePicker(picker), sort } : savePicker(picker)),

  restore(saved, state) {
    const sort = field(saved, 'sort');
    const word = (key: string): string | undefined => toText(field(sort, key)) || undefined;
    restorePicker(saved, state.picker);
    if (isRecord(sort))
      state.sort = { id: word('id'), over: word('over'), isDescending: sort.isDescending === true };
  },

  outputs(context) {
    const [{ tableData, order }, view] = updateView(context);
    return pickerOutputs(view, { items: tableData.items, order });
  },

  describe({ state }) {
    if (!state.layout) return {};
    const { model, view } = state.layout;
    const { columns, sort } = model;
    const rows = describePicker(state.picker, view, 'row', (index) =>
      joinPhrases(...columns.map(({ describeAt }) => describeAt(index))),
    );
    const titles = joinPhrases(...columns.map(({ title }) => lineText(title)));
    const footer = joinPhrases(...columns.map(({ footer = [] }) => lineText(footer)));
    const sorted =
      sort &&
      `sorted by ${lineText(sort.column.title)} ${sort.isDescending ? 'descending' : 'ascending'}`;
    return {
      ...rows,
      value: joinPhrases(rows.value, sorted),
      lines: [titles && `Columns: ${titles}`, ...(rows.lines ?? []), footer && `Footer: ${footer}`],
    };
  },
};
