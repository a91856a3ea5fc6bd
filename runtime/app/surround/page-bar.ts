import type { Area } from '../../screen/area.ts';
import { span } from '../../screen/line.ts';
import { toLine } from '../../screen/text.ts';
import { drawTabs, layTabs, type Tab, tabAt } from '../../widgets/parts/tab-bar.ts';
import type { Board } from '../board.ts';

export function hasPageBar({ pageTitles, size }: Board): boolean {
  return pageTitles.length > 1 && size.height >= 4;
}

function tabsOf({ pageTitles, stage, size }: Board): Tab[] {
  const labels = pageTitles.map((title, index) => [
    span(index < 10 ? `${(index + 1) % 10} ` : ''),
    ...toLine(title),
  ]);
  return layTabs(labels, stage.page, size.width);
}

export function drawPageBar(row: Area, board: Board): void {
  row.clear();
  drawTabs(row, tabsOf(board), board.stage.page, board.theme, true);
}

/** The page whose tab is at a cell. */
export function pageAt(board: Board, x: number, y: number): number | undefined {
  return y === 0 && hasPageBar(board) ? tabAt(tabsOf(board), x) : undefined;
}
