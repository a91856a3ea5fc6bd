import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span } from '../../screen/line.ts';
import type { Rect, Size } from '../../screen/rect.ts';
import { BOLD } from '../../screen/style.ts';
import { type Text, toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Hint } from '../../widgets/widget.ts';

const GAP = 2;

/** The part of the screen that is left for panels. A very short screen has no footer. */
export function aboveFooter({ width, height }: Size, hasFooter: boolean): Rect {
  return { x: 0, y: 0, width, height: hasFooter && height >= 5 ? height - 1 : height };
}

function hintLine({ keys, label }: Hint, theme: Theme): Line {
  return [
    span(keys, { ...theme.ink.primary, attributes: BOLD }),
    span(` ${label}`, theme.ink.muted),
  ];
}

/** The title on the left and keys on the right. `pinned` keys are the last to be left out. */
export function drawFooter(
  row: Area,
  theme: Theme,
  title: Text | undefined,
  hints: readonly Hint[],
  pinned: readonly Hint[] = [],
): void {
  row.clear();
  const width = pinned.length > 0 ? Math.floor(row.width / 2) : row.width - 2;
  const start = row.line(1, 0, toLine(title), { width, style: theme.styles.title });
  let room = row.width - 1 - start;
  const fitting = (list: readonly Hint[]): Line[] =>
    list
      .map((hint) => hintLine(hint, theme))
      .filter((line) => {
        room -= lineWidth(line) + GAP;
        return room >= 0;
      });
  const last = fitting(pinned);
  const line = [...fitting(hints), ...last].flatMap((hint) => [span(' '.repeat(GAP)), ...hint]);
  row.line(start, 0, line, { width: row.width - 1 - start, align: 'right' });
}
