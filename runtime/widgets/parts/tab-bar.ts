import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span, truncateLine } from '../../screen/line.ts';
import { BOLD, INVERSE, UNDERLINE } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';

export interface Tab {
  readonly line: Line;
  readonly x: number;
  readonly width: number;
}

const MAX_LABEL_WIDTH = 26;

/** Lays tabs out in a row, scrolled left just enough for the current one to show. */
export function layoutTabs(labels: readonly Line[], current: number, room: number): Tab[] {
  let next = 0;
  const tabs = labels.map((label) => {
    const line = [span(' '), ...truncateLine(label, MAX_LABEL_WIDTH), span(' ')];
    const tab = { line, x: next, width: lineWidth(line) };
    next += tab.width + 1;
    return tab;
  });
  const { x = 0, width = 0 } = tabs[current] ?? {};
  const shift = Math.max(0, x + width + Number(current < tabs.length - 1) - room);
  return tabs.map((tab) => ({ ...tab, x: tab.x - shift }));
}

export function tabAt(tabs: readonly Tab[], x: number): number | undefined {
  const index = tabs.findIndex((tab) => x >= tab.x && x < tab.x + tab.width);
  return index < 0 ? undefined : index;
}

export function drawTabs(
  row: Area,
  tabs: readonly Tab[],
  current: number,
  theme: Theme,
  isInverse: boolean,
): void {
  const currentStyle = {
    ...theme.ink.primary,
    attributes: BOLD | (isInverse ? INVERSE : UNDERLINE),
  };
  for (const [index, { line, x, width }] of tabs.entries()) {
    row.line(x, 0, line, { width, style: index === current ? currentStyle : theme.ink.muted });
  }
  const last = tabs.at(-1);
  if ((tabs[0]?.x ?? 0) < 0) row.text(0, 0, '‹', theme.ink.muted);
  if (last && last.x + last.width > row.width) row.text(row.width - 1, 0, '›', theme.ink.muted);
}
