import type * as schema from '../../schema/widgets/tree.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { field, fieldAt, isRecord } from '../formats/record.ts';
import { shortLine, shortText } from '../formats/short-text.ts';
import { lineText } from '../screen/line.ts';
import { defaultLabel } from './parts/data/items.ts';
import { itemsWarning } from './parts/data/missing-fields.ts';
import { Memo } from './parts/memo.ts';
import { describeOutline, drawOutline, type Label, measureOutline } from './parts/outline/draw.ts';
import {
  handleOutline,
  newOutline,
  type Outline,
  type OutlineView,
  outlineCaption,
  outlineHints,
  updateOutline,
} from './parts/outline/outline.ts';
import type { TreeAdapter } from './parts/outline/rows.ts';
import { type Entry, entriesOf, entryLine, entryText, hasEntries, pathOf } from './tree/json.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.tree>;
type TreeContext = Context<Options, State>;

interface State {
  readonly outline: Outline<Entry>;
  readonly adapter: Memo<DataAdapter>;
  readonly selected: Memo<unknown>;
  readonly warning: Memo<string | undefined>;
}

/** Reads the data as a tree: either as any JSON, or as items with `label` and `children`. */
interface DataAdapter extends TreeAdapter<Entry> {
  readonly isJson: boolean;
  /** The value that bindings get for an entry. */
  itemOf(entry: Entry): unknown;
}

const MAX_PROBED_ITEMS = 50;

function childrenIn(item: unknown): readonly unknown[] | undefined {
  const children = isRecord(item) ? field(item, 'children') : null;
  return Array.isArray(children) ? children : undefined;
}

function looksLikeItems(data: unknown): boolean {
  const top = Array.isArray(data) ? data.slice(0, MAX_PROBED_ITEMS) : [data];
  return top.some((item) => childrenIn(item) || field(item, 'label') !== null);
}

function createAdapter({ data, kind, depth, label, 'row-key': rowKey }: Options): DataAdapter {
  const isJson = kind === undefined ? !looksLikeItems(data) : kind === 'json';
  const explicitKey = ({ value }: Entry): unknown =>
    rowKey === undefined ? null : fieldAt(value, rowKey);
  const itemOf = (entry: Entry): unknown =>
    isJson ? { key: entry.key, value: entry.value, path: pathOf(entry) } : entry.value;
  const ownText = isJson ? entryText : ({ value }: Entry) => shortText(defaultLabel(value));
  const common = {
    isJson,
    itemOf,
    startsOpen: (_: Entry, level: number) => level < depth,
    textOf: label ? (entry: Entry) => lineText(shortLine(label(itemOf(entry)))) : ownText,
  };
  if (isJson) {
    return {
      ...common,
      childrenOf: (entry) => entriesOf(entry ? entry.value : data, entry),
      keyOf: (entry) => shortText(explicitKey(entry) ?? entry.key),
      isBranch: ({ value }) => hasEntries(value),
    };
  }
  return {
    ...common,
    childrenOf: (entry) =>
      entriesOf(entry ? childrenIn(entry.value) : isRecord(data) ? [data] : data),
    keyOf: (entry) =>
      shortText(explicitKey(entry) ?? field(entry.value, 'id') ?? defaultLabel(entry.value)),
    isBranch: ({ value }) => hasEntries(childrenIn(value)),
  };
}

/** Items at every depth, since a field may be in the leaves alone. */
function allItems(items: readonly unknown[]): unknown[] {
  return items.flatMap((item) => [item, ...allItems(childrenIn(item) ?? [])]);
}

function adapterOf({ options, state }: TreeContext): DataAdapter {
  const { data, kind, depth, label, 'row-key': rowKey } = options;
  return state.adapter.get([data, kind, depth, label, rowKey], () => createAdapter(options));
}

function updateView(context: TreeContext): OutlineView<Entry> {
  return updateOutline(context.state.outline, adapterOf(context), context.size);
}

function labeller(context: TreeContext) {
  const { options, theme } = context;
  const { isJson, itemOf } = adapterOf(context);
  return (entry: Entry, isOpen: boolean): Label => {
    const item = itemOf(entry);
    const style = options['item-style']?.(item);
    if (options.label) return { line: shortLine(options.label(item)), style };
    return {
      line: isJson ? entryLine(entry, isOpen, theme) : shortLine(defaultLabel(item)),
      style,
    };
  };
}

export const tree: Widget<Options, State> = {
  state: () => ({
    outline: newOutline(),
    adapter: new Memo(),
    selected: new Memo(),
    warning: new Memo(),
  }),

  update: updateView,
  draw: (area, context) => drawOutline(area, context.state.outline, context, labeller(context)),
  measure: (context) =>
    measureOutline(context.state.outline, updateView(context), labeller(context)),

  handle(event, context) {
    const leavesEnter = Boolean(context.options['on-select']);
    return handleOutline(context.state.outline, () => updateView(context), event, leavesEnter);
  },

  isTyping: ({ state }) => state.outline.picker.filter.isTyping,
  hints: ({ state }) => outlineHints(state.outline),
  caption: ({ state }) => outlineCaption(state.outline),

  warning(context) {
    const { options, state } = context;
    const adapter = adapterOf(context);
    if (adapter.isJson || (!options.label && !options['row-key'])) return undefined;
    return state.warning.get([adapter], () =>
      itemsWarning(allItems([options.data ?? []].flat()), options),
    );
  },

  outputs(context) {
    const { row } = updateView(context);
    // Opening a branch rebuilds the rows, and that must not count as a change of selection.
    const selected = context.state.selected.get([row?.id, row?.node.value, row?.node.key], () =>
      row ? adapterOf(context).itemOf(row.node) : null,
    );
    return { selected };
  },

  describe: (context) => describeOutline(context.state.outline, labeller(context)),
};
