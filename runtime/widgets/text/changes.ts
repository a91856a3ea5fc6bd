/** Highlights where a text differs from the previous sample, comparing by line and column. */

import { interpretControls } from '../../screen/ansi.ts';
import { type Line, lineText, type Span, sliceLine, span } from '../../screen/line.ts';
import { INVERSE, mergeStyles, PLAIN, type Style, UNDERLINE } from '../../screen/style.ts';
import { glyphWidth, graphemes } from '../../screen/width.ts';
import { type Content, contentOf } from '../parts/paging/content.ts';
import { unlessDataError } from '../parts/value-change.ts';
import type { Highlighter } from './pages.ts';

/** Extra characters of the earlier text to read, since escape sequences in it take no columns. */
const ESCAPE_ALLOWANCE = 1024;

/**
 * Returns a function from a line's index to its offset, which scans the text only as far as needed.
 */
function lineStarts(text: string): (line: number) => number {
  const starts = [0];
  return (line) => {
    for (let last = starts.at(-1) ?? 0; starts.length <= line && last < Infinity; ) {
      last = text.indexOf('\n', last) + 1 || Infinity;
      starts.push(last);
    }
    return starts[line] ?? Infinity;
  };
}

/** The glyph that starts in each column. */
function glyphsOf(text: string): (string | undefined)[] {
  const glyphs: string[] = [];
  let column = 0;
  for (const glyph of graphemes(text)) {
    glyphs[column] = glyph;
    column += glyphWidth(glyph);
  }
  return glyphs;
}

function changedStyle(style: Style): Style {
  return mergeStyles(style, {
    attributes: (style.attributes ?? 0) & INVERSE ? UNDERLINE : INVERSE,
  });
}

/** Text removed from the end of the line is highlighted too, as blanks, up to column `room`. */
function markLine(line: Line, earlier: string, room: number): Line {
  if (lineText(line) === earlier) return line;
  const before = glyphsOf(earlier.trimEnd());
  const marked: Span[] = [];
  let column = 0;
  for (const { text, style } of line) {
    const styles = { same: style, other: changedStyle(style) };
    for (const glyph of graphemes(text)) {
      const own = glyph === (before[column] ?? ' ') ? styles.same : styles.other;
      const run = marked.at(-1)?.style === own ? marked.pop()?.text : '';
      marked.push(span(run + glyph, own));
      column += glyphWidth(glyph);
    }
  }
  const gone = Math.min(before.length, room) - column;
  return gone > 0 ? [...marked, span(' '.repeat(gone), changedStyle(PLAIN))] : marked;
}

/** Returns the highlighter for a width. It is applied to each page as that comes into view. */
export type Changes = (room: number) => Highlighter;

export function changesFrom(data: unknown, content: Content): Changes | undefined {
  const earlier = unlessDataError(() => contentOf(data));
  if (!earlier) return undefined;
  const [earlierLineStart, lineStart] = [lineStarts(earlier.text), lineStarts(content.text)];
  function earlierOffset(offset: number): number {
    let line = 0;
    while (lineStart(line + 1) <= offset) line++;
    return Math.min(
      earlierLineStart(line) + offset - lineStart(line),
      earlierLineStart(line + 1) - 1,
    );
  }
  return (room) => (lines, start, end) => {
    const from = Math.min(earlierOffset(start), earlier.text.length);
    const before = interpretControls(
      sliceLine(earlier.spans, from, earlierOffset(end) + ESCAPE_ALLOWANCE),
    );
    return lines.map((line, index) => {
      // A line that is longer than a page goes on in the next.
      const isCut =
        index === lines.length - 1 && end < content.text.length && content.text[end - 1] !== '\n';
      return markLine(line, lineText(before[index] ?? []), isCut ? 0 : room);
    });
  };
}
