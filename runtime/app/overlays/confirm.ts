import { type Line, lineWidth, span, widestLine } from '../../screen/line.ts';
import { contains, EMPTY_RECT, type Rect } from '../../screen/rect.ts';
import type { Text } from '../../screen/text.ts';
import { wrapText } from '../../screen/wrap.ts';
import { hintLine } from '../../widgets/parts/key-hints.ts';
import type { Modal } from './modal.ts';
import { centred, drawPopup, POPUP_MARGIN } from './popup.ts';

const MAX_WIDTH = 64;
const GAP = 4;
const ANSWERS: ReadonlyMap<string, boolean> = new Map(
  Object.entries({ y: true, Y: true, enter: true, n: false, N: false, escape: false }),
);

/** Asks a question, and resolves to the answer. `detail` goes beneath the question. */
export function confirm(
  question: Text,
  controls: { showModal(modal: Modal): void },
  detail?: string,
): Promise<boolean> {
  let buttons: readonly Rect[] = [EMPTY_RECT, EMPTY_RECT];
  let rect = EMPTY_RECT;
  let lines: Line[] = [];
  return new Promise((resolve) => {
    controls.showModal({
      update(screen, theme) {
        const room = Math.min(MAX_WIDTH, screen.width - POPUP_MARGIN.width);
        const rows = [...wrapText(question, room), ...(detail ? wrapText(detail, room) : [])];
        const text = rows.slice(0, Math.max(1, screen.height - POPUP_MARGIN.height - 2));
        const yes = hintLine({ keys: 'y/enter', label: 'yes' }, theme);
        const no = hintLine({ keys: 'n/esc', label: 'no' }, theme);
        lines = [...text, [], [...yes, span(' '.repeat(GAP)), ...no]];
        rect = centred(screen, {
          width: widestLine(lines),
          height: lines.length,
        });
        const spot = { x: rect.x + POPUP_MARGIN.width / 2, y: rect.y + lines.length, height: 1 };
        buttons = [
          { ...spot, width: lineWidth(yes) },
          { ...spot, x: spot.x + lineWidth(yes) + GAP, width: lineWidth(no) },
        ];
      },
      draw(screen, theme) {
        drawPopup(screen, rect, theme, { title: 'Confirm', accent: theme.ink.warning, lines });
      },
      describe: () => [
        'Confirm',
        question,
        ...(detail ? [detail] : []),
        'y or enter for yes, n or escape for no',
      ],
      handle(event, close) {
        const isClick = event.type === 'mouse' && event.action === 'press';
        const clicked = isClick
          ? [true, false][buttons.findIndex((button) => contains(button, event.x, event.y))]
          : undefined;
        const answer = event.type === 'key' ? ANSWERS.get(event.key) : clicked;
        if (answer === undefined) return;
        close();
        resolve(answer);
      },
    });
  });
}
