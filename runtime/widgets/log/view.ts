/** The part of the log that is on the screen. */
import { type Line, span } from '../../screen/line.ts';
import { textWidth } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import { lastTop, move, type PagedRows, type Place } from '../parts/paging/place.ts';
import { MARGIN } from '../parts/picker/look.ts';
import type { Viewport } from '../parts/scroll.ts';
import { barsOf } from './bars.ts';
import { timeWriter } from './clock.ts';
import { fitWidths, widen } from './columns.ts';
import { compare, type Entry } from './entry.ts';
import { type Model, modelOf } from './model.ts';
import { positionOf } from './ranked.ts';
import { type Look, rowsOf } from './rows.ts';
import type { LogContext, Spot } from './state.ts';

/** A page of `pages` is an entry that is shown. */
export interface View extends Model {
  readonly look: Look;
  readonly pages: PagedRows;
  readonly height: number;
  readonly top: Place;
  /** The top when the last row is at the bottom. */
  readonly end: Place;
  /** The position of the last entry in view. */
  readonly bottom: number;
  /** How many of an entry's rows are its own, and not a rule under it. */
  ownRows(position: number): number;
}

const USUAL_TIME = 'HH:mm:ss';
const KEPT_ENTRIES = 400;

export const isBefore = (a: Place, b: Place): boolean => (a.page - b.page || a.row - b.row) < 0;

function lookOf(context: LogContext, model: Model): Look {
  const { options, state, theme, size } = context;
  const { timeline, levels, series, position, typed, sought } = model;
  const pattern = options.time === true ? USUAL_TIME : options.time || undefined;
  const writeTime = state.writeTime.get([options.zone], () => timeWriter(options.zone));
  const heading = { theme, levels, series, pattern, writeTime, hasScope: options.scope };
  const wanted = state.widths.get([timeline, pattern, options.scope], () => ({
    time: 0,
    label: 0,
    level: 0,
    scope: 0,
  }));
  const near = timeline.shown.slice(Math.max(0, position - size.height), position + size.height);
  for (const entry of near) widen(wanted, entry, heading);
  // The scrollbar's column is always kept, so that rows do not wrap anew when it comes.
  const width = Math.max(0, size.width - 2 * MARGIN - 1);
  const wrap = state.wrap ?? options.wrap;
  const widths = fitWidths(wanted, width);
  return {
    ...heading,
    typed,
    sought,
    widths,
    width,
    wrap,
    shift: state.shift,
    fields: options.fields,
  };
}

function rule(words: string, width: number, { ink }: Theme): Line {
  const after = '─'.repeat(Math.max(0, width - textWidth(words) - 4));
  return [span('── ', ink.border), span(words, ink.muted), span(` ${after}`, ink.border)];
}

/** What lies between two entries that their rows do not tell: lost records, or midnight. */
function between(entry: Entry, next: Entry, isWhole: boolean, look: Look): string | undefined {
  if (entry.isBeforeGap && isWhole) return 'some records were dropped';
  const [from, to] = [entry.record.time, next.record.time];
  if (from === null || to === null || from.slice(0, 16) === to.slice(0, 16)) return undefined;
  if (look.widths.time === 0 || look.pattern?.includes('D')) return undefined;
  const day = (time: string): string => look.writeTime(time, 'ddd D MMM YYYY');
  return day(from) === day(to) ? undefined : day(to);
}

export function viewOf(context: LogContext): View {
  const { state, size, options } = context;
  const model = modelOf(context);
  const { shown, all } = model.timeline;
  const look = lookOf(context, model);
  const { theme, levels, pattern, writeTime, typed, sought, width, wrap, shift } = look;
  const labels = JSON.stringify(model.series.map(({ label, color }) => [label, color]));
  const inputs = [theme, levels, pattern, writeTime, typed, sought, width, wrap, shift];
  const laidOut = state.rows.get(
    [...inputs, options.fields, labels, ...Object.values(look.widths)],
    () => new Map(),
  );
  if (laidOut.size > KEPT_ENTRIES) laidOut.clear();
  const own = (position: number): readonly Line[] => {
    const entry = shown[position];
    if (!entry) return [];
    const rows = laidOut.get(entry) ?? rowsOf(entry, look);
    laidOut.set(entry, rows);
    return rows;
  };
  const pages: PagedRows = {
    count: shown.length,
    rows(position) {
      const [entry, next] = [shown[position], shown[position + 1]];
      const words = entry && next && between(entry, next, shown.length === all.length, look);
      return words ? [...own(position), rule(words, width, theme)] : own(position);
    },
  };

  const height = Math.max(0, size.height - barsOf(context, model).length);
  const end = lastTop(pages, height);
  const top = state.spot ? topFor(state.spot, model, pages, height, end) : end;
  const bottom = Math.min(shown.length - 1, move(pages, top, Math.max(0, height - 1)).page);
  const [first, last] = [shown[top.page], shown[bottom]];
  if (state.spot && first && last) {
    const seen = compare(last, state.spot.seen) > 0 ? last : state.spot.seen;
    state.spot = { ...state.spot, top: first, row: top.row, seen, among: shown };
  }
  return { ...model, look, pages, height, top, end, bottom, ownRows: (at) => own(at).length };
}

/** Where it was. After a change of filter, or if the selection is out of view, that is centred. */
function topFor(
  spot: Spot,
  { timeline, position }: Model,
  pages: PagedRows,
  height: number,
  end: Place,
): Place {
  const page = positionOf(timeline.shown, spot.top);
  const row = Math.min(spot.row, Math.max(0, pages.rows(page).length - 1));
  let top = { page, row };
  const isInView = position >= page && position <= move(pages, top, Math.max(0, height - 1)).page;
  if (!isInView || spot.among !== timeline.shown) {
    top = move(pages, { page: Math.max(0, position), row: 0 }, -(Math.max(0, height - 1) >> 1));
  }
  return isBefore(top, end) ? top : end;
}

/** In entries. The thumb is at an end only when the view is, even inside one tall entry. */
export function viewportOf({ top, end, pages, bottom }: View): Viewport {
  const along = ({ page, row }: Place): number => page + (row > 0 ? 1 : 0);
  const shown = Math.max(1, bottom - top.page + 1);
  const atEnd = !isBefore(top, end);
  const travel = along(end);
  const offset = atEnd ? travel : Math.min(along(top), travel - 0.5);
  return { top: offset, shown, total: pages.count > 0 ? travel + shown : 0 };
}
