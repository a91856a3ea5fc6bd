import { type Line, lineWidth, span } from '../../screen/line.ts';
import { clamp, EMPTY_RECT } from '../../screen/rect.ts';
import type { Text } from '../../screen/text.ts';
import { textWidth } from '../../screen/width.ts';
import { wrapText } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { keyStyle } from '../../widgets/parts/key-hints.ts';
import { scrollStep } from '../../widgets/parts/scroll.ts';
import type { Hint } from '../../widgets/widget.ts';
import type { Modal } from './modal.ts';
import { centred, drawPopup, POPUP_MARGIN } from './popup.ts';

export interface HelpSection {
  readonly title: string;
  readonly note?: Text;
  readonly hints: readonly Hint[];
}

const NOTE_WIDTH = 48;

function helpLines(sections: readonly HelpSection[], theme: Theme): Line[] {
  const filled = sections.filter(({ hints, note }) => hints.length > 0 || note !== undefined);
  const keyWidth = Math.max(
    ...filled.flatMap(({ hints }) => hints.map(({ keys }) => textWidth(keys))),
  );
  const row = ({ keys, label }: Hint): Line => [
    span(`  ${keys}${' '.repeat(keyWidth - textWidth(keys))}  `, keyStyle(theme)),
    span(label.charAt(0).toUpperCase() + label.slice(1)),
  ];
  const noted = (note: Text | undefined): Line[] =>
    note === undefined ? [] : wrapText(note, NOTE_WIDTH).map((row) => [span('  '), ...row]);
  return filled
    .flatMap(({ title, note, hints }): Line[] => [
      [],
      [span(title, theme.styles.header)],
      ...noted(note),
      ...hints.map(row),
    ])
    .slice(1);
}

/** Lists keys. The arrows and the wheel scroll it; any other key, or a click, closes it. */
export function help(sections: readonly HelpSection[]): Modal {
  let top = 0;
  let page = 1;
  let rect = EMPTY_RECT;
  let lines: Line[] = [];
  return {
    update(screen, theme) {
      lines = helpLines(sections, theme);
      rect = centred(screen, {
        width: Math.max(36, ...lines.map(lineWidth)),
        height: lines.length,
      });
      page = rect.height - POPUP_MARGIN.height;
      top = clamp(top, 0, lines.length - page);
    },
    draw(screen, theme) {
      const caption = lines.length > page ? '↑↓ scroll  esc close' : 'esc close';
      drawPopup(screen, rect, theme, {
        title: 'Keys',
        accent: theme.ink.primary,
        lines: lines.slice(top),
        caption,
      });
    },
    describe: () => [
      'Keys',
      ...sections.flatMap(({ title, note = '', hints }) =>
        hints.length > 0 || note
          ? [title, note, ...hints.map(({ keys, label }) => `${keys}, ${label}`)]
          : [],
      ),
      'Escape closes this list',
    ],
    handle(event, close) {
      const step = scrollStep(event, page);
      if (step !== undefined) top = clamp(top + step, 0, 1000);
      else if (event.type === 'key' || (event.type === 'mouse' && event.action === 'press'))
        close();
    },
  };
}
