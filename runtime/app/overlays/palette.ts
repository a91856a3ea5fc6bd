import { type Line, span } from '../../screen/line.ts';
import { clamp, contains, EMPTY_RECT, type Rect } from '../../screen/rect.ts';
import { textWidth } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import { formatPosition, joinPhrases } from '../../widgets/parts/describe.ts';
import { fuzzyFilter } from '../../widgets/parts/fuzzy.ts';
import { keyStyle } from '../../widgets/parts/key-hints.ts';
import { drawLineEditor, editLine } from '../../widgets/parts/line-editor.ts';
import { scrollIntoView, scrollStep } from '../../widgets/parts/scroll.ts';
import type { Modal } from './modal.ts';
import { centred, drawPopup, POPUP_MARGIN } from './popup.ts';

export interface PaletteEntry {
  readonly label: string;
  readonly keys: string;
  run(): void;
}

const SIZE = { width: 56, height: 14 };
/** The query, and a blank row. */
const HEADER_ROWS = 2;

function highlightMatches(label: string, offsets: readonly number[], theme: Theme): Line {
  return [...label.matchAll(/\P{M}\p{M}*/gu)].map(({ 0: glyph, index }) =>
    span(glyph, offsets.includes(index) ? keyStyle(theme) : undefined),
  );
}

/** Finds a command by a few of its letters. */
export function palette(entries: readonly PaletteEntry[]): Modal {
  const editor = { text: '', cursor: 0 };
  let selected = 0;
  let top = 0;
  let rect = EMPTY_RECT;
  let list: Rect = EMPTY_RECT;
  const matches = () => fuzzyFilter(editor.text, entries, ({ label }) => label);
  return {
    update(screen) {
      rect = centred(screen, SIZE);
      const height = Math.max(0, rect.height - POPUP_MARGIN.height) - HEADER_ROWS;
      list = { ...rect, y: rect.y + 1 + HEADER_ROWS, height };
      top = scrollIntoView(selected, { top, shown: height, total: matches().length });
    },
    draw(screen, theme) {
      const found = matches();
      const caption = found.length > 0 ? `${selected + 1}/${found.length}` : undefined;
      const inner = drawPopup(screen, rect, theme, {
        title: 'Commands',
        accent: theme.ink.primary,
        lines: [],
        caption,
      });
      inner.text(0, 0, ':', keyStyle(theme));
      drawLineEditor(inner.sub({ x: 2, y: 0, width: inner.width - 2, height: 1 }), editor, true);
      if (found.length === 0) inner.text(2, HEADER_ROWS, 'No command matches', theme.ink.muted);
      for (const [y, { item, offsets }] of found.slice(top, top + list.height).entries()) {
        const row = inner.row(HEADER_ROWS + y);
        row.line(2, 0, highlightMatches(item.label, offsets, theme), {
          width: row.width - textWidth(item.keys) - 4,
        });
        row.line(0, 0, [span(`${item.keys} `, theme.ink.muted)], { align: 'right' });
        if (top + y !== selected) continue;
        row.text(0, 0, '›', theme.ink.primary);
        row.restyle(theme.styles.selected);
      }
    },
    describe() {
      const found = matches();
      const item = found[selected]?.item;
      return [
        'Commands, type to search',
        editor.text,
        item
          ? joinPhrases(
              item.label,
              item.keys && `key ${item.keys}`,
              formatPosition(selected, found.length),
            )
          : 'No command matches',
      ];
    },
    handle(event, close) {
      const key = event.type === 'key' ? event.key : '';
      const isClick = event.type === 'mouse' && event.action === 'press';
      if (key === 'enter' || key === 'escape' || isClick) {
        const clicked = isClick && contains(list, event.x, event.y) ? top + event.y - list.y : -1;
        close();
        matches()[key === 'enter' ? selected : clicked]?.item.run();
      } else if (editLine(editor, event)) selected = 0;
      else
        selected = clamp(selected + (scrollStep(event, list.height) ?? 0), 0, matches().length - 1);
    },
  };
}
