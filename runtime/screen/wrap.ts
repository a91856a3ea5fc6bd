import { type Line, lineText, sliceLine } from './line.ts';
import { type Text, toLines } from './text.ts';
import { glyphWidth, graphemes, isSimple } from './width.ts';

/** Breaks a line at spaces and around wide glyphs, and inside a word only if it cannot fit. */
export function wrapLine(line: Line, width: number): Line[] {
  const text = lineText(line);
  if (width < 1 || (text.length <= width && isSimple(text))) return [line];
  const rows: Line[] = [];
  // The first span that a row can still need, and where it starts.
  let first = 0;
  let offset = 0;
  const lengthAt = (index: number): number => line[index]?.text.length ?? Infinity;
  for (const [start, end] of rowRanges(line, text, width)) {
    while (offset + lengthAt(first) <= start) offset += lengthAt(first++);
    let after = first;
    for (let reach = offset; reach < end; after++) reach += lengthAt(after);
    rows.push(sliceLine(line.slice(first, after), start - offset, end - offset));
  }
  return rows;
}

export function wrapText(text: Text, width: number): Line[] {
  return toLines(text).flatMap((line) => wrapLine(line, width));
}

/** Yields glyphs span by span, as they are drawn: no cluster joins across a change of style. */
function* glyphsOf(line: Line): Generator<string> {
  for (const { text } of line) yield* graphemes(text);
}

function* rowRanges(
  line: Line,
  text: string,
  width: number,
): Generator<[start: number, end: number]> {
  let start = 0;
  let offset = 0;
  let used = 0;
  // The latest place to break: where this row would end, and where the next would start.
  let breakEnd = 0;
  let breakNext = 0;
  let usedAtBreak = 0;
  let afterSpace = false;
  let afterWide = false;
  for (const glyph of glyphsOf(line)) {
    const cells = glyphWidth(glyph);
    if (glyph === ' ') {
      if (!afterSpace) breakEnd = offset;
    } else {
      if (afterSpace || afterWide || cells === 2) {
        if (!afterSpace) breakEnd = offset;
        breakNext = offset;
        usedAtBreak = used;
      }
      while (used + cells > width && offset > start) {
        const atBreak = breakEnd > start;
        yield [
          start,
          atBreak ? breakEnd : Math.min(offset, start + indentLimit(text, start, width)),
        ];
        start = atBreak ? breakNext : offset;
        used = atBreak ? used - usedAtBreak : 0;
      }
    }
    afterSpace = glyph === ' ';
    afterWide = cells === 2;
    used += cells;
    offset += glyph.length;
  }
  // Trailing spaces may hang past the edge; they are not worth a row or an ellipsis.
  yield [start, offset - Math.max(0, afterSpace ? used - width : 0)];
}

/** Limits a row that is all indentation to the width; any other row has no limit. */
function indentLimit(text: string, start: number, width: number): number {
  return text.slice(start, start + width + 1) === ' '.repeat(width + 1) ? width : Infinity;
}
