/** The `/` filter prompt of tables, lists, trees and logs, and the highlighting of its matches. */
import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import { type Line, lineText, sliceLine, span } from '../../screen/line.ts';
import { BOLD, mergeStyles, type Style, UNDERLINE } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Hint } from '../widget.ts';
import { keyOf } from './events.ts';
import { drawLineEditor, editLine, type LineEditor } from './line-editor.ts';

export interface Filter extends LineEditor {
  isTyping: boolean;
}

export const MATCH_STYLE: Style = { attributes: BOLD | UNDERLINE };

export function newFilter(): Filter {
  return { text: '', cursor: 0, isTyping: false };
}

/** Whether the filter prompt takes a row on the screen. */
export function isOpen(filter: Filter): boolean {
  return filter.isTyping || filter.text !== '';
}

/** The words that a row must all contain, in lower case. */
export function termsOf({ text }: Filter): string[] {
  return text === '' ? [] : [...new Set(text.toLowerCase().match(/\S+/g))];
}

/**
 * `/` starts typing, Enter keeps the filter and Esc clears it. Returns true if it used the event.
 */
export function handleFilter(filter: Filter, event: InputEvent): boolean {
  const key = keyOf(event);
  if (key === 'escape' && isOpen(filter)) {
    Object.assign(filter, newFilter());
  } else if (!filter.isTyping) {
    if (key !== '/') return false;
    filter.isTyping = true;
    filter.cursor = filter.text.length;
  } else if (key === 'enter' || (key === 'backspace' && filter.text === '')) {
    filter.isTyping = false;
  } else {
    return editLine(filter, event);
  }
  return true;
}

/** For a screen reader; empty while there is no filter. */
export function describeFilter(filter: Filter): string {
  return isOpen(filter) ? `filter ${filter.text || 'blank'}` : '';
}

export function filterHints(filter: Filter): Hint[] {
  const first = filter.isTyping ? { keys: 'enter', label: 'keep' } : { keys: '/', label: 'filter' };
  return isOpen(filter) ? [first, { keys: 'esc', label: 'clear' }] : [first];
}

/** Draws the filter on one row, with `count` at the right if there is room. */
export function drawFilter(
  area: Area,
  filter: Filter,
  count: string,
  { theme, focused }: { readonly theme: Theme; readonly focused: boolean },
  prompt = '/',
): void {
  const x = prompt.length + 2;
  const showsCount = area.width >= x + count.length + 9;
  const width = area.width - x - (showsCount ? count.length + 2 : 0);
  area.text(1, 0, prompt, mergeStyles(theme.ink.primary, { attributes: BOLD }));
  drawLineEditor(area.sub({ x, y: 0, width, height: 1 }), filter, filter.isTyping && focused);
  if (showsCount) area.line(area.width - count.length - 1, 0, [span(count, theme.ink.muted)]);
}

/** Applies `style` to each occurrence of any of the terms. */
export function highlightTerms(line: Line, terms: readonly string[], style = MATCH_STYLE): Line {
  if (terms.length === 0) return line;
  const text = lineText(line);
  // Offsets must agree between the two strings, and one letter (İ) is longer in lower case.
  const lower = text.replaceAll('İ', 'i').toLowerCase();
  const marks = new Uint8Array(text.length);
  for (const term of terms) {
    for (let at = lower.indexOf(term); at >= 0; at = lower.indexOf(term, at + term.length)) {
      marks.fill(1, at, at + term.length);
    }
  }
  const parts: Line[] = [];
  for (let start = 0; start < text.length; ) {
    const change = marks.indexOf(marks[start] ? 0 : 1, start);
    const end = change < 0 ? text.length : change;
    const over = marks[start] ? style : undefined;
    parts.push(
      sliceLine(line, start, end).map((part) => span(part.text, mergeStyles(part.style, over))),
    );
    start = end;
  }
  return parts.flat();
}
