/** A chart's legend as a table, which sorts, scrolls and shows one series alone. */
import type { Reducer } from '../../../../schema/reducers.ts';
import type { Area } from '../../../screen/area.ts';
import type { InputEvent } from '../../../screen/events.ts';
import { lineText, widestLine } from '../../../screen/line.ts';
import { clamp, contains, type Size } from '../../../screen/rect.ts';
import { formatPosition, joinPhrases } from '../../parts/describe.ts';
import { keyOf, leftButton } from '../../parts/events.ts';
import { Memo } from '../../parts/memo.ts';
import { scrollbarFraction, scrollIntoView, scrollStep } from '../../parts/scroll.ts';
import type { Context, Hint } from '../../widget.ts';
import type { ChartData, Options } from '../data.ts';
import type { LayoutState } from '../layout.ts';
import { xExtent } from '../range.ts';
import { drawTable, type TableView } from './draw.ts';
import { type Column, layoutTable } from './layout.ts';
import {
  createRows,
  parseSort,
  type Row,
  type Sort,
  type SortKey,
  seriesIds,
  sortRows,
} from './rows.ts';

type TableContext = Context<Options, LayoutState>;

const DEFAULT_COLUMNS: readonly Reducer[] = ['last', 'avg', 'max', 'min'];

export class LegendTable {
  /** The id of the series that is shown alone. */
  isolated?: string;
  isDragging = false;
  private selected?: string;
  private top = 0;
  private sort?: Sort;
  /** The `sort` option as last seen. A change to it replaces the user's own order. */
  private sortOption?: string;
  /** Undefined if the panel has no room for the table. */
  private view?: TableView;
  private readonly content = new Memo<{ rows: Row[]; columns: Column[] }>();
  private readonly sorted = new Memo<readonly Row[]>();

  /** The data with the isolated series alone, if there is one and it is still there. */
  isolate(data: ChartData): ChartData | undefined {
    if (this.isolated === undefined) return undefined;
    const trace = data.traces[seriesIds(data).indexOf(this.isolated)];
    return trace && { ...data, traces: [trace] };
  }

  /** Lays the table out, and returns the room that it leaves. Undefined if it does not fit. */
  update(
    all: ChartData,
    drawn: ChartData,
    window: number | undefined,
    context: TableContext,
  ): Size | undefined {
    const { options, state, theme, size } = context;
    const given = typeof options.legend === 'object' ? options.legend : {};
    const figures = [...new Set(given.columns ?? DEFAULT_COLUMNS)];
    if (given.sort !== this.sortOption) this.sort = parseSort(given.sort);
    this.sortOption = given.sort;
    if (!this.isolate(all)) this.isolated = undefined;

    const { traces } = all;
    const max = state.end ?? xExtent(traces).max;
    const min = window === undefined ? -Infinity : max - window;
    const inputs = [options, theme, min, max, traces.length, ...traces.map(({ points }) => points)];
    const content = this.content.get(inputs, (earlier) => {
      const rows = createRows(all, figures, { min, max }, options, theme);
      // A heading leaves a cell for the sort arrow. A figure's column does not shrink, so that the plot stays still.
      const columns = figures.map((key, at) => ({
        key,
        width: Math.max(
          key.length + 1,
          widestLine(rows.map(({ cells }) => cells[at] ?? [])),
          earlier?.columns.find((column) => column.key === key)?.width ?? 0,
        ),
      }));
      const width = Math.max('name'.length + 1, widestLine(rows.map(({ name }) => name)));
      return { rows, columns: [{ key: 'name', width }, ...columns] };
    });
    const { sort, selected } = this;
    const rows = this.sorted.get([content, sort], () => sortRows(content.rows, sort));
    const total = rows.length;
    const position = given.position ?? 'bottom';
    const hasPoints = max > -Infinity;
    const layout =
      total > 0 && hasPoints
        ? layoutTable(size, content.columns, total, position, sort?.key)
        : undefined;
    const shown = layout ? layout.rect.height - layout.headerHeight : 0;
    this.top = clamp(this.top, 0, total - shown);
    const viewport = { top: this.top, shown, total };
    this.view = layout && {
      ...layout,
      ...viewport,
      rows,
      figures,
      sort,
      selected,
      traces,
      drawn: drawn.traces,
    };
    return layout?.room;
  }

  draw(area: Area, context: TableContext): void {
    if (this.view) drawTable(area, this.view, context);
  }

  /** Returns true if the table used the event. */
  handle(event: InputEvent): boolean {
    const { view } = this;
    if (keyOf(event) === 'escape') {
      const wasInUse = (this.isolated ?? this.selected) !== undefined;
      this.isolated = this.selected = undefined;
      return wasInUse;
    }
    if (!view) return false;
    return event.type === 'key' ? this.handleKey(event, view) : this.handleMouse(event, view);
  }

  hints(): Hint[] {
    const isIsolated = this.isolated !== undefined;
    if (!this.view) return isIsolated ? [{ keys: 'esc', label: 'show all' }] : [];
    const restores = isIsolated && this.isolated === this.selected;
    return [
      { keys: '↑↓', label: 'series' },
      { keys: 'space', label: restores ? 'show all' : 'isolate' },
      { keys: 's', label: 'sort' },
      { keys: 'S', label: 'reverse' },
    ];
  }

  /** For a screen reader: the table's state, its selected row and the rows in view. */
  describe(): { state: string; selection?: string; lines?: string[] } {
    const { view, sort } = this;
    const state = joinPhrases(
      this.isolated !== undefined && 'one series shown alone',
      view && sort && `legend sorted by ${sort.key}${sort.isDescending ? ' downwards' : ''}`,
    );
    if (!view) return { state };
    const describeRow = ({ name, cells, index }: Row): string =>
      joinPhrases(
        lineText(name),
        !view.drawn.some((trace) => trace === view.traces[index]) && 'hidden',
        ...cells.map((cell, at) => `${view.figures[at]} ${lineText(cell)}`),
      );
    const at = view.rows.findIndex(({ id }) => id === this.selected);
    const row = view.rows[at];
    return {
      state,
      selection: row && joinPhrases(describeRow(row), formatPosition(at, view.total)),
      lines: view.rows.slice(view.top, view.top + view.shown).map(describeRow),
    };
  }

  private toggle({ id }: Row): void {
    this.selected = id;
    this.isolated = this.isolated === id ? undefined : id;
  }

  /** Figures start with the greatest, and names with the first. The same key again reverses. */
  private sortBy(key: SortKey | undefined): void {
    const isDescending = key === this.sort?.key ? !this.sort?.isDescending : key !== 'name';
    this.sort = key && { key, isDescending };
    this.top = 0;
  }

  private handleKey(event: InputEvent, view: TableView): boolean {
    const key = keyOf(event);
    const at = view.rows.findIndex(({ id }) => id === this.selected);
    const keys = [...view.columns.slice(1).map((column) => column.key), 'name' as const];
    if (key === 's') this.sortBy(keys[this.sort ? keys.indexOf(this.sort.key) + 1 : 0]);
    else if (key === 'S') this.sortBy(this.sort?.key ?? keys[0]);
    else if (key === 'space') {
      const row = view.rows[at < 0 ? this.top : at];
      if (row) this.toggle(row);
    } else {
      // Home and End move the chart's cursor.
      const step = key === 'home' || key === 'end' ? undefined : scrollStep(event, view.shown);
      if (step === undefined) return false;
      const next = at < 0 && Math.abs(step) === 1 ? this.top : (at < 0 ? this.top : at) + step;
      const position = clamp(next, 0, view.total - 1);
      this.selected = view.rows[position]?.id;
      this.top = scrollIntoView(position, view);
    }
    return true;
  }

  private handleMouse(event: InputEvent, view: TableView): boolean {
    if (event.type !== 'mouse' && event.type !== 'wheel') return false;
    const { rect, headerHeight, shown, total } = view;
    const track = { y: rect.y + headerHeight, width: rect.x + rect.width, height: shown };
    const fraction = shown < total ? scrollbarFraction(event, track, this) : undefined;
    if (fraction !== undefined) {
      this.top = Math.round(fraction * (total - shown));
      return true;
    }
    if (event.x < view.room.width && event.y < view.room.height) return false;
    if (event.type === 'wheel') {
      const step = shown < total ? scrollStep(event, shown) : undefined;
      this.top += step ?? 0;
      return step !== undefined;
    }
    if (leftButton(event, 'press') && contains(rect, event.x, event.y)) {
      const row = view.rows[view.top + event.y - track.y];
      if (event.y < track.y)
        this.sortBy(view.columns.find(({ x, width }) => event.x - rect.x < x + width)?.key);
      else if (row) this.toggle(row);
    }
    return leftButton(event, 'press', 'drag') !== undefined;
  }
}
