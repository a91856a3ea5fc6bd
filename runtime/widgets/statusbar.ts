import type * as schema from '../../schema/widgets/statusbar.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortLine } from '../formats/short-text.ts';
import { DEFAULT_COLOR } from '../screen/color.ts';
import { type Line, lineWidth, span } from '../screen/line.ts';
import { clamp } from '../screen/rect.ts';
import type { Theme } from '../theme/theme.ts';
import { faded } from './parts/shades.ts';
import { joined } from './parts/styled-lines.ts';
import type { Widget } from './widget.ts';

type Options = Resolved<typeof schema.statusbar>;

const MARGIN = 1;
const GAP = 2;
const MAX_SEGMENTS = 100;
/** The centre is hidden if it would be truncated to less than this. */
const MIN_CENTER_WIDTH = 6;

function partLine(part: Options['left'], theme: Theme): Line {
  const divider = span(' │ ', faded(theme.ink.muted, theme, 0.4));
  return joined([part ?? []].flat().slice(0, MAX_SEGMENTS).map(shortLine), divider);
}

const withGap = (width: number): number => (width > 0 ? width + GAP : 0);

export const statusbar: Widget<Options> = {
  draw(area, { options, theme }) {
    const bg = options.color ?? theme.colors.surface;
    if (bg !== DEFAULT_COLOR) area.restyle({ bg });
    const width = Math.max(0, area.width - 2 * MARGIN);
    const row = area.sub({ x: MARGIN, y: (area.height - 1) / 2, width, height: 1 });
    const left = partLine(options.left, theme);
    const center = partLine(options.center, theme);
    const right = partLine(options.right, theme);

    // Each end may have half of the bar, and whatever the other leaves.
    const spare = Math.max(width - withGap(lineWidth(left)), Math.floor((width - GAP) / 2));
    const rightWidth = clamp(lineWidth(right), 0, spare);
    const end = width - withGap(rightWidth);
    row.line(width - rightWidth, 0, right);
    const start = withGap(row.line(0, 0, left, { width: end }));
    const centerWidth = Math.min(lineWidth(center), end - start);
    if (centerWidth < Math.min(lineWidth(center), MIN_CENTER_WIDTH)) return;
    const x = clamp(Math.floor((width - centerWidth) / 2), start, end - centerWidth);
    row.line(x, 0, center, { width: centerWidth });
  },

  isShort: true,

  measure({ options: { left, center, right }, theme }) {
    const widths = [left, center, right].map((part) => withGap(lineWidth(partLine(part, theme))));
    const width = Math.max(0, widths.reduce((sum, each) => sum + each) - GAP);
    return { width: width + 2 * MARGIN, height: 1 };
  },
};
