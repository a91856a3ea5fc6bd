import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { toLine } from '../../screen/text.ts';
import { drawTabs, layoutTabs, type Tab, tabAt } from '../../widgets/parts/tab-bar.ts';
import type { DashboardView } from './dashboard-view.ts';

export function hasPageBar({ pageTitles, size }: DashboardView): boolean {
  return pageTitles.length > 1 && size.height >= 4;
}

/** The pages in the bar: the shown ones, with the hidden ones that are open after the one that led to them. */
function pagesInBar({ shownPageCount, navigation }: DashboardView): number[] {
  const { path } = navigation;
  const shown = Array.from({ length: shownPageCount }, (_, page) => page);
  return shown.flatMap((page) => (page === path[0] ? path : [page]));
}

function tabsOf(view: DashboardView, pages: readonly number[]): Tab[] {
  const { pageTitles, shownPageCount, navigation, size } = view;
  const labels = pages.map((page) => {
    const digit = page < 10 ? `${(page + 1) % 10} ` : '';
    return [span(page < shownPageCount ? digit : '› '), ...toLine(pageTitles[page])];
  });
  return layoutTabs(labels, pages.indexOf(navigation.page), size.width);
}

export function drawPageBar(row: Area, view: DashboardView): void {
  const pages = pagesInBar(view);
  row.clear();
  drawTabs(row, tabsOf(view, pages), pages.indexOf(view.navigation.page), view.theme, true);
}

/** The page whose tab is at a cell. */
export function pageAt(view: DashboardView, x: number, y: number): number | undefined {
  if (y !== 0 || !hasPageBar(view)) return undefined;
  const pages = pagesInBar(view);
  return pages[tabAt(tabsOf(view, pages), x) ?? -1];
}
