import { field } from '../formats/record.ts';
import { describeLog } from './log/describe.ts';
import { detailOf, drawDetail, drawLog } from './log/draw.ts';
import { handleLog, logHints } from './log/input.ts';
import { updateModel } from './log/model.ts';
import type { Options } from './log/options.ts';
import { newState, type State } from './log/state.ts';
import { updateView, type View } from './log/view.ts';
import { positionCaption } from './parts/counts.ts';
import { formatCount } from './parts/describe.ts';
import { oneLine } from './parts/line-editor.ts';
import { rowsFrom } from './parts/paging/position.ts';
import type { Widget } from './widget.ts';

interface LogState extends State {
  /** Set by `update`, for `draw`, `caption` and `describe` to read. */
  view?: View;
}

export const log: Widget<Options, LogState> = {
  state: newState,

  // The filters stay, so that one can look for the same thing in each log.
  resetView(state) {
    Object.assign(state, newState(), { filter: state.filter, search: state.search });
  },

  update(context) {
    context.state.view = updateView(context);
  },

  draw(area, context) {
    const { view } = context.state;
    if (!view) return;
    const detail = detailOf(context, view);
    if (detail) drawDetail(area, detail, view, context);
    else drawLog(area, view, context);
  },

  measure(context) {
    const view = updateView(context);
    const rows = rowsFrom(view.pages, view.end, view.height).length;
    const statusRows = context.size.height - view.height;
    return { height: detailOf(context, view)?.total ?? Math.max(1, rows) + statusRows };
  },

  handle: handleLog,
  isTyping: ({ state }) => state.filter.isTyping || state.search.isTyping,
  hints: logHints,

  caption({ state: { view, anchor } }) {
    if (!view) return undefined;
    const { length } = view.buffer.shown;
    if (length === 0) return undefined;
    return anchor ? positionCaption(view.position, length) : formatCount(length, 'record');
  },

  save: ({ filter, wrap }) =>
    filter.text === '' && wrap === undefined ? undefined : { filter: filter.text, wrap },

  restore(saved, state) {
    const [filter, wrap] = [field(saved, 'filter'), field(saved, 'wrap')];
    if (typeof filter === 'string') state.filter.text = oneLine(filter);
    if (typeof wrap === 'boolean') state.wrap = wrap;
  },

  outputs(context) {
    const { buffer, position } = updateModel(context);
    return { selected: buffer.shown[position]?.record ?? null };
  },

  describe: (context) => (context.state.view ? describeLog(context, context.state.view) : {}),
};
