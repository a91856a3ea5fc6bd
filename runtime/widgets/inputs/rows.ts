/** Where a textarea's text breaks. Unlike prose, every character has a place, spaces too. */
import { graphemes, textWidth } from '../../screen/width.ts';
import { shownGlyph } from './glyphs.ts';

/** Offsets into the text. A line break belongs to no row. */
export interface Row {
  readonly start: number;
  readonly end: number;
}

/** The offset at which each row of one line starts. */
function breaksOf(line: string, width: number): number[] {
  const starts = [0];
  let [start, offset, used] = [0, 0, 0];
  let afterSpace = { offset, used };
  for (const glyph of graphemes(line)) {
    const cells = textWidth(shownGlyph(glyph));
    // A space may hang in the cell that is kept for the cursor, so that no row starts with it.
    const room = glyph === ' ' ? width + 1 : width;
    while (used + cells > room && offset > start) {
      const at = afterSpace.offset > start ? afterSpace : { offset, used };
      start = at.offset;
      used -= at.used;
      starts.push(start);
    }
    offset += glyph.length;
    used += cells;
    if (glyph === ' ') afterSpace = { offset, used };
  }
  return used > width && line.endsWith(' ') ? [...starts, offset] : starts;
}

/** Wraps text to one width, and works again only on the lines that have changed. */
export function wrapper(width: number): (text: string) => readonly Row[] {
  let known = new Map<string, number[]>();
  let last: { text: string; rows: Row[] } | undefined;
  return (text) => {
    if (last?.text === text) return last.rows;
    const earlier = known;
    const rows: Row[] = [];
    known = new Map();
    let offset = 0;
    for (const line of text.split('\n')) {
      const starts = earlier.get(line) ?? breaksOf(line, width);
      known.set(line, starts);
      for (const [index, start] of starts.entries())
        rows.push({ start: offset + start, end: offset + (starts[index + 1] ?? line.length) });
      offset += line.length + 1;
    }
    last = { text, rows };
    return rows;
  };
}
