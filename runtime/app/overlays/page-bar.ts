import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span, truncateLine } from '../../screen/line.ts';
import { BOLD, INVERSE } from '../../screen/style.ts';
import { toLine } from '../../screen/text.ts';
import type { Board } from '../board.ts';

const WIDEST_TITLE = 24;

export function hasPageBar({ pageTitles, size }: Board): boolean {
  return pageTitles.length > 1 && size.height >= 4;
}

/** Each page's tab and its column. They slide left as far as the current one needs to show. */
function tabsOf({ pageTitles, stage, size }: Board): { line: Line; x: number; width: number }[] {
  let next = 0;
  const tabs = pageTitles.map((title, index) => {
    const digit = index < 10 ? `${(index + 1) % 10} ` : '';
    const line = [span(` ${digit}`), ...truncateLine(toLine(title), WIDEST_TITLE), span(' ')];
    const tab = { line, x: next, width: lineWidth(line) };
    next += tab.width + 1;
    return tab;
  });
  const { x = 0, width = 0 } = tabs[stage.page] ?? {};
  const shift = Math.max(0, x + width - size.width);
  return tabs.map((tab) => ({ ...tab, x: tab.x - shift }));
}

export function drawPageBar(row: Area, board: Board): void {
  const { theme, stage } = board;
  row.clear();
  for (const [index, { line, x, width }] of tabsOf(board).entries()) {
    const style =
      index === stage.page ? { ...theme.ink.primary, attributes: BOLD | INVERSE } : theme.ink.muted;
    row.line(x, 0, line, { width, style });
  }
}

/** The page whose tab is at a cell. */
export function pageAt(board: Board, x: number, y: number): number | undefined {
  const index =
    y === 0 && hasPageBar(board)
      ? tabsOf(board).findIndex((tab) => x >= tab.x && x < tab.x + tab.width)
      : -1;
  return index < 0 ? undefined : index;
}
