import { field } from '../formats/record.ts';
import { detailOf, drawDetail, drawLog } from './log/draw.ts';
import { handleLog, logHints } from './log/keys.ts';
import { modelOf } from './log/model.ts';
import type { Options } from './log/options.ts';
import { newState, type State } from './log/state.ts';
import { type View, viewOf } from './log/view.ts';
import { describeLog } from './log/words.ts';
import { placeCaption } from './parts/counts.ts';
import { oneLine } from './parts/line-editor.ts';
import { rowsFrom } from './parts/paging/place.ts';
import { counted } from './parts/words.ts';
import type { Widget } from './widget.ts';

interface LogState extends State {
  /** Set by `update`, for `draw`, `caption` and `describe` to read. */
  view?: View;
}

export const log: Widget<Options, LogState> = {
  state: newState,

  update(context) {
    context.state.view = viewOf(context);
  },

  draw(area, context) {
    const { view } = context.state;
    if (!view) return;
    const detail = detailOf(context, view);
    if (detail) drawDetail(area, detail, view, context);
    else drawLog(area, view, context);
  },

  measure(context) {
    const view = viewOf(context);
    const rows = rowsFrom(view.pages, view.end, view.height).length;
    const bars = context.size.height - view.height;
    return { height: detailOf(context, view)?.total ?? Math.max(1, rows) + bars };
  },

  handle: handleLog,
  isTyping: ({ state }) => state.filter.isTyping || state.search.isTyping,
  hints: logHints,

  caption({ state: { view, spot } }) {
    if (!view) return undefined;
    const { length } = view.timeline.shown;
    if (length === 0) return undefined;
    return spot ? placeCaption(view.position, length) : counted(length, 'record');
  },

  save: ({ filter, wrap }) =>
    filter.text === '' && wrap === undefined ? undefined : { filter: filter.text, wrap },

  restore(saved, state) {
    const [filter, wrap] = [field(saved, 'filter'), field(saved, 'wrap')];
    if (typeof filter === 'string') state.filter.text = oneLine(filter);
    if (typeof wrap === 'boolean') state.wrap = wrap;
  },

  outputs(context) {
    const { timeline, position } = modelOf(context);
    return { selected: timeline.shown[position]?.record ?? null };
  },

  describe: (context) => (context.state.view ? describeLog(context, context.state.view) : {}),
};
