/** Marks what differs from an earlier text: line for line, and column for column. */

import { printSpans } from '../../screen/ansi.ts';
import { type Line, lineText, type Span, sliceLine, span } from '../../screen/line.ts';
import { INVERSE, mergeStyles, PLAIN, type Style, UNDERLINE } from '../../screen/style.ts';
import { glyphWidth, graphemes } from '../../screen/width.ts';
import { ifSound } from '../parts/change.ts';
import { type Content, contentOf } from '../parts/paging/content.ts';
import type { Mark } from './pages.ts';

/** Escape sequences take no columns, so the same columns may take more of the earlier text. */
const OVERREACH = 1024;

/** Gives where a line starts, reading no further into the text than it has been asked to. */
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

function changed(style: Style): Style {
  return mergeStyles(style, {
    attributes: (style.attributes ?? 0) & INVERSE ? UNDERLINE : INVERSE,
  });
}

/** What has gone from the end of the line is marked too, as blanks, as far as column `room`. */
function markLine(line: Line, earlier: string, room: number): Line {
  if (lineText(line) === earlier) return line;
  const before = glyphsOf(earlier.trimEnd());
  const marked: Span[] = [];
  let column = 0;
  for (const { text, style } of line) {
    const styles = { same: style, other: changed(style) };
    for (const glyph of graphemes(text)) {
      const own = glyph === (before[column] ?? ' ') ? styles.same : styles.other;
      const run = marked.at(-1)?.style === own ? marked.pop()?.text : '';
      marked.push(span(run + glyph, own));
      column += glyphWidth(glyph);
    }
  }
  const gone = Math.min(before.length, room) - column;
  return gone > 0 ? [...marked, span(' '.repeat(gone), changed(PLAIN))] : marked;
}

/** Gives the marker for a width. It works on a page at a time, as that comes into view. */
export type Changes = (room: number) => Mark;

export function changesFrom(data: unknown, content: Content): Changes | undefined {
  const earlier = ifSound(() => contentOf(data));
  if (!earlier) return undefined;
  const [startThen, startNow] = [lineStarts(earlier.text), lineStarts(content.text)];
  function counterpart(offset: number): number {
    let line = 0;
    while (startNow(line + 1) <= offset) line++;
    return Math.min(startThen(line) + offset - startNow(line), startThen(line + 1) - 1);
  }
  return (room) => (lines, start, end) => {
    const from = Math.min(counterpart(start), earlier.text.length);
    const before = printSpans(sliceLine(earlier.spans, from, counterpart(end) + OVERREACH));
    return lines.map((line, index) => {
      // A line that is longer than a page goes on in the next.
      const isCut =
        index === lines.length - 1 && end < content.text.length && content.text[end - 1] !== '\n';
      return markLine(line, lineText(before[index] ?? []), isCut ? 0 : room);
    });
  };
}
