import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span } from '../../screen/line.ts';
import { type Text, toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';
import { hintLine } from '../../widgets/parts/key-hints.ts';
import type { Hint } from '../../widgets/widget.ts';

const GAP = 2;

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
