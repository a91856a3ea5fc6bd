import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { BOLD } from '../../screen/style.ts';
import { textWidth } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Hint } from '../../widgets/widget.ts';
import { drawPopup, POPUP_MARGIN } from './popup.ts';

export interface HelpSection {
  readonly title: string;
  readonly hints: readonly Hint[];
}

/** Lists the keys that apply now. Gives `scroll`, kept within what there is to scroll. */
export function drawHelp(
  screen: Area,
  theme: Theme,
  sections: readonly HelpSection[],
  scroll: number,
): number {
  const filled = sections.filter(({ hints }) => hints.length > 0);
  const keyWidth = Math.max(
    ...filled.flatMap(({ hints }) => hints.map(({ keys }) => textWidth(keys))),
  );
  const row = ({ keys, label }: Hint): Line => [
    span(`  ${keys}${' '.repeat(keyWidth - textWidth(keys))}  `, {
      ...theme.ink.primary,
      attributes: BOLD,
    }),
    span(label.charAt(0).toUpperCase() + label.slice(1)),
  ];
  const lines = filled
    .flatMap(({ title, hints }): Line[] => [
      [],
      [span(title, theme.styles.header)],
      ...hints.map(row),
    ])
    .slice(1);
  const width = Math.min(screen.width, Math.max(36, ...lines.map(lineWidth)) + POPUP_MARGIN.width);
  const height = Math.min(screen.height, lines.length + POPUP_MARGIN.height);
  const hidden = lines.length + POPUP_MARGIN.height - height;
  const top = clamp(scroll, 0, hidden);
  const rect = { x: (screen.width - width) >> 1, y: (screen.height - height) >> 1, width, height };
  const caption = hidden > 0 ? '↑↓ scroll  esc close' : 'esc close';
  drawPopup(screen, rect, theme, {
    title: 'Keys',
    accent: theme.ink.primary,
    lines: lines.slice(top),
    caption,
  });
  return top;
}
