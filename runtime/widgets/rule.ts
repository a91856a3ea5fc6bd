import type * as schema from '../../schema/widgets/rule.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortLine } from '../formats/short-text.ts';
import { drawBorder } from '../screen/border.ts';
import { alignOffset, lineWidth, span, truncateLine } from '../screen/line.ts';
import { styled } from './parts/styled-lines.ts';
import type { Widget } from './widget.ts';

/** The length of line that always shows on each side of the label. */
const MIN_LINE_LENGTH = 2;
const NO_SIDES = { top: false, right: false, bottom: false, left: false };

export const rule: Widget<Resolved<typeof schema.rule>> = {
  draw(area, { options, theme }) {
    const { width, height } = area;
    const kind = options.kind ?? (theme.border === 'none' ? 'single' : theme.border);
    const ink = { fg: options.color ?? theme.colors.border };
    if (options.direction === 'vertical') {
      const column = area.sub({ x: (width - 1) / 2, y: 0, width: 1, height });
      return drawBorder(column, kind, ink, { ...NO_SIDES, left: true });
    }
    const row = area.row((height - 1) / 2);
    drawBorder(row, kind, ink, { ...NO_SIDES, top: true });
    const room = width - 2 * MIN_LINE_LENGTH - 2;
    const label = truncateLine(styled(shortLine(options.label), theme.styles.title), room);
    if (lineWidth(label) === 0) return;
    const x = MIN_LINE_LENGTH + alignOffset(options.align, room - lineWidth(label));
    row.line(x, 0, [span(' '), ...label, span(' ')]);
  },

  isShort: true,

  measure: ({ options }) => (options.direction === 'vertical' ? { width: 1 } : { height: 1 }),
};
