import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { toLine } from '../../screen/text.ts';
import { drawTabs, layoutTabs, type Tab, tabAt } from '../../widgets/parts/tab-bar.ts';
import type { DashboardView } from './dashboard-view.ts';

export function hasPageBar({ pageTitles, size }: DashboardView): boolean {
  return pageTitles.length > 1 && size.height >= 4;
}

function tabsOf({ pageTitles, navigation, size }: DashboardView): Tab[] {
  const labels = pageTitles.map((title, index) => [
    span(index < 10 ? `${(index + 1) % 10} ` : ''),
    ...toLine(title),
  ]);
  return layoutTabs(labels, navigation.page, size.width);
}

export function drawPageBar(row: Area, view: DashboardView): void {
  row.clear();
  drawTabs(row, tabsOf(view), view.navigation.page, view.theme, true);
}

/** The page whose tab is at a cell. */
export function pageAt(view: DashboardView, x: number, y: number): number | undefined {
  return y === 0 && hasPageBar(view) ? tabAt(tabsOf(view), x) : undefined;
}
