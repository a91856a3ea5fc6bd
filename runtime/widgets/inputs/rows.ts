/** Where a textarea's text breaks. Unlike prose, every character has a place, spaces too. */
import { graphemes, isSimple, textWidth } from '../../screen/width.ts';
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
  const isPlain = isSimple(line);
  for (const glyph of graphemes(line)) {
    const cells = isPlain ? 1 : textWidth(shownGlyph(glyph));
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

/** The rows of some whole lines, which stand at `from` in the text. */
function rowsIn(lines: string, from: number, width: number): Row[] {
  const rows: Row[] = [];
  let offset = from;
  for (const line of lines.split('\n')) {
    const starts = breaksOf(line, width);
    for (const [index, start] of starts.entries())
      rows.push({ start: offset + start, end: offset + (starts[index + 1] ?? line.length) });
    offset += line.length + 1;
  }
  return rows;
}

/** The whole lines of `text` that are not as they were in `earlier`. */
function changedLines(earlier: string, text: string): Row {
  const most = Math.min(earlier.length, text.length);
  const growth = text.length - earlier.length;
  let start = 0;
  while (start < most && text.charCodeAt(start) === earlier.charCodeAt(start)) start++;
  let end = text.length;
  const least = start + Math.max(0, growth);
  while (end > least && text.charCodeAt(end - 1) === earlier.charCodeAt(end - 1 - growth)) end--;
  const lineBreak = text.indexOf('\n', end);
  return {
    start: text.slice(0, start).lastIndexOf('\n') + 1,
    end: lineBreak < 0 ? text.length : lineBreak,
  };
}

/** Wraps text to one width, and works again only on the lines that have changed. */
export function wrapper(width: number): (text: string) => readonly Row[] {
  let last = { text: '', rows: rowsIn('', 0, width) };
  return (text) => {
    if (last.text === text) return last.rows;
    const changed = changedLines(last.text, text);
    const growth = text.length - last.text.length;
    const before = last.rows.filter(({ start }) => start < changed.start);
    const after = last.rows
      .filter(({ start }) => start + growth > changed.end)
      .map(({ start, end }) => ({ start: start + growth, end: end + growth }));
    const own = rowsIn(text.slice(changed.start, changed.end), changed.start, width);
    last = { text, rows: before.concat(own, after) };
    return last.rows;
  };
}
