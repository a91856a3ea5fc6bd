/** Lays out the part of the log that is on the screen, and updates the scroll position. */
import { type Line, span } from '../../screen/line.ts';
import { textWidth } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import {
  lastTop,
  moveByRows,
  type PagedRows,
  type PagePosition,
} from '../parts/paging/position.ts';
import { MARGIN } from '../parts/picker/draw.ts';
import type { Viewport } from '../parts/scroll.ts';
import { fitWidths, widen } from './columns.ts';
import { compare, type Entry } from './entry.ts';
import { type Model, updateModel } from './model.ts';
import { type RowOptions, rowsOf } from './rows.ts';
import { positionOf } from './sorted-entries.ts';
import type { LogContext, ScrollAnchor } from './state.ts';
import { statusRowsOf } from './status-rows.ts';
import { timeFormatter } from './time-format.ts';

/** Each page of `pages` is one entry that passes the filters. */
export interface View extends Model {
  readonly rowOptions: RowOptions;
  readonly pages: PagedRows;
  readonly height: number;
  readonly top: PagePosition;
  /** The value of `top` when the last row is at the bottom. */
  readonly end: PagePosition;
  /** The position of the last entry in view. */
  readonly bottom: number;
  /** How many rows an entry has, not counting a separator under it. */
  ownRows(position: number): number;
}

const DEFAULT_TIME_PATTERN = 'HH:mm:ss';
const MAX_CACHED_ENTRIES = 400;

export const isBefore = (a: PagePosition, b: PagePosition): boolean =>
  (a.page - b.page || a.row - b.row) < 0;

function rowOptionsOf(context: LogContext, model: Model): RowOptions {
  const { options, state, theme, size } = context;
  const { buffer, levels, series, position, filterQuery, searchQuery } = model;
  const pattern = options.time === true ? DEFAULT_TIME_PATTERN : options.time || undefined;
  const formatTime = state.formatTime.get([options.zone], () => timeFormatter(options.zone));
  const columnOptions = { theme, levels, series, pattern, formatTime, hasScope: options.scope };
  const wanted = state.widths.get([buffer, pattern, options.scope], () => ({
    time: 0,
    label: 0,
    level: 0,
    scope: 0,
  }));
  const near = buffer.shown.slice(Math.max(0, position - size.height), position + size.height);
  for (const entry of near) widen(wanted, entry, columnOptions);
  // The scrollbar's column is always reserved, so that rows do not rewrap when it appears.
  const width = Math.max(0, size.width - 2 * MARGIN - 1);
  const wrap = state.wrap ?? options.wrap;
  const widths = fitWidths(wanted, width);
  return {
    ...columnOptions,
    filterQuery,
    searchQuery,
    widths,
    width,
    wrap,
    shift: state.shift,
    fields: options.fields,
  };
}

function separator(words: string, width: number, { ink }: Theme): Line {
  const after = '─'.repeat(Math.max(0, width - textWidth(words) - 4));
  return [span('── ', ink.border), span(words, ink.muted), span(` ${after}`, ink.border)];
}

/** The label of the separator between two entries, if records were lost or the date changed. */
function separatorLabel(
  entry: Entry,
  next: Entry,
  isUnfiltered: boolean,
  rowOptions: RowOptions,
): string | undefined {
  if (entry.isBeforeGap && isUnfiltered) return 'some records were dropped';
  const [from, to] = [entry.record.time, next.record.time];
  if (from === null || to === null || from.slice(0, 16) === to.slice(0, 16)) return undefined;
  if (rowOptions.widths.time === 0 || rowOptions.pattern?.includes('D')) return undefined;
  const day = (time: string): string => rowOptions.formatTime(time, 'ddd D MMM YYYY');
  return day(from) === day(to) ? undefined : day(to);
}

export function updateView(context: LogContext): View {
  const { state, size, options } = context;
  const model = updateModel(context);
  const { shown, all } = model.buffer;
  const rowOptions = rowOptionsOf(context, model);
  const { theme, levels, pattern, formatTime, filterQuery, searchQuery, width, wrap, shift } =
    rowOptions;
  const labels = JSON.stringify(model.series.map(({ label, color }) => [label, color]));
  const inputs = [theme, levels, pattern, formatTime, filterQuery, searchQuery, width, wrap, shift];
  const cache = state.rows.get(
    [...inputs, options.fields, labels, ...Object.values(rowOptions.widths)],
    () => new Map(),
  );
  if (cache.size > MAX_CACHED_ENTRIES) cache.clear();
  const own = (position: number): readonly Line[] => {
    const entry = shown[position];
    if (!entry) return [];
    const rows = cache.get(entry) ?? rowsOf(entry, rowOptions);
    cache.set(entry, rows);
    return rows;
  };
  const pages: PagedRows = {
    count: shown.length,
    rows(position) {
      const [entry, next] = [shown[position], shown[position + 1]];
      const words =
        entry && next && separatorLabel(entry, next, shown.length === all.length, rowOptions);
      return words ? [...own(position), separator(words, width, theme)] : own(position);
    },
  };

  const height = Math.max(0, size.height - statusRowsOf(context, model).length);
  const end = lastTop(pages, height);
  const top = state.anchor ? topFor(state.anchor, model, pages, height, end) : end;
  const bottom = Math.min(shown.length - 1, moveByRows(pages, top, Math.max(0, height - 1)).page);
  const [first, last] = [shown[top.page], shown[bottom]];
  if (state.anchor && first && last) {
    const seen = compare(last, state.anchor.seen) > 0 ? last : state.anchor.seen;
    state.anchor = { ...state.anchor, top: first, row: top.row, seen, entries: shown };
  }
  return { ...model, rowOptions, pages, height, top, end, bottom, ownRows: (at) => own(at).length };
}

/**
 * Keeps the scroll position. After a change of filter, or if the selection is out of view, centres
 * the selection instead.
 */
function topFor(
  anchor: ScrollAnchor,
  { buffer, position }: Model,
  pages: PagedRows,
  height: number,
  end: PagePosition,
): PagePosition {
  const page = positionOf(buffer.shown, anchor.top);
  const row = Math.min(anchor.row, Math.max(0, pages.rows(page).length - 1));
  let top = { page, row };
  const isInView =
    position >= page && position <= moveByRows(pages, top, Math.max(0, height - 1)).page;
  if (!isInView || anchor.entries !== buffer.shown) {
    top = moveByRows(
      pages,
      { page: Math.max(0, position), row: 0 },
      -(Math.max(0, height - 1) >> 1),
    );
  }
  return isBefore(top, end) ? top : end;
}

/**
 * The scrollbar's viewport, counted in entries. The thumb is at an end only when the view is, even
 * inside one tall entry.
 */
export function viewportOf({ top, end, pages, bottom }: View): Viewport {
  const along = ({ page, row }: PagePosition): number => page + (row > 0 ? 1 : 0);
  const shown = Math.max(1, bottom - top.page + 1);
  const atEnd = !isBefore(top, end);
  const travel = along(end);
  const offset = atEnd ? travel : Math.min(along(top), travel - 0.5);
  return { top: offset, shown, total: pages.count > 0 ? travel + shown : 0 };
}
