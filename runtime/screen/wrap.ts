import { type Line, lineText, sliceLine } from './line.ts';
import { glyphWidth, graphemes, isSimple } from './width.ts';

/** Breaks a line at spaces and around wide glyphs, and inside a word only if it cannot fit. */
export function wrapLine(line: Line, width: number): Line[] {
  const text = lineText(line);
  if (width < 1 || (text.length <= width && isSimple(text))) return [line];
  const rows: Line[] = [];
  let rest = line;
  let restStart = 0;
  for (const [start, end] of rowRanges(text, width)) {
    rows.push(sliceLine(rest, start - restStart, end - restStart));
    rest = sliceLine(rest, end - restStart);
    restStart = end;
  }
  return rows;
}

function* rowRanges(text: string, width: number): Generator<[start: number, end: number]> {
  let start = 0;
  let offset = 0;
  let used = 0;
  // The latest place to break: where this row would end, and where the next would start.
  let breakEnd = 0;
  let breakNext = 0;
  let usedAtBreak = 0;
  let afterSpace = false;
  let afterWide = false;
  for (const glyph of graphemes(text)) {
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
        yield [start, atBreak ? breakEnd : Math.min(offset, start + spaceRun(text, start, width))];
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
function spaceRun(text: string, start: number, width: number): number {
  return text.slice(start, start + width + 1) === ' '.repeat(width + 1) ? width : Infinity;
}
