/** Wraps a textarea's text. Unlike in prose, every character keeps a cell, spaces included. */
import { graphemes, isSimple, textWidth } from '../../../screen/width.ts';
import { displayGlyph } from '../display-text.ts';

/** Offsets into the text. A line break belongs to no row. */
export interface Row {
  readonly start: number;
  readonly end: number;
}

/** The offset at which each row of one line starts. */
function rowStarts(line: string, width: number): number[] {
  const starts = [0];
  let [start, offset, used] = [0, 0, 0];
  let afterSpace = { offset, used };
  const isPlain = isSimple(line);
  for (const glyph of graphemes(line)) {
    const cells = isPlain ? 1 : textWidth(displayGlyph(glyph));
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

/** Wraps whole lines that start at the offset `from` in the text. */
function wrapLines(lines: string, from: number, width: number): Row[] {
  const rows: Row[] = [];
  let offset = from;
  for (const line of lines.split('\n')) {
    const starts = rowStarts(line, width);
    for (const [index, start] of starts.entries())
      rows.push({ start: offset + start, end: offset + (starts[index + 1] ?? line.length) });
    offset += line.length + 1;
  }
  return rows;
}

/** The range of whole lines in `text` that differ from `earlier`. */
function changedLines(earlier: string, text: string): Row {
  const maxStart = Math.min(earlier.length, text.length);
  const growth = text.length - earlier.length;
  let start = 0;
  while (start < maxStart && text.charCodeAt(start) === earlier.charCodeAt(start)) start++;
  let end = text.length;
  const minEnd = start + Math.max(0, growth);
  while (end > minEnd && text.charCodeAt(end - 1) === earlier.charCodeAt(end - 1 - growth)) end--;
  const lineBreak = text.indexOf('\n', end);
  return {
    start: text.slice(0, start).lastIndexOf('\n') + 1,
    end: lineBreak < 0 ? text.length : lineBreak,
  };
}

/**
 * Returns a function that wraps text to `width`, wrapping only the lines changed since its last
 * call.
 */
export function createWrapper(width: number): (text: string) => readonly Row[] {
  let last = { text: '', rows: wrapLines('', 0, width) };
  return (text) => {
    if (last.text === text) return last.rows;
    const changed = changedLines(last.text, text);
    const growth = text.length - last.text.length;
    const before = last.rows.filter(({ start }) => start < changed.start);
    const after = last.rows
      .filter(({ start }) => start + growth > changed.end)
      .map(({ start, end }) => ({ start: start + growth, end: end + growth }));
    const own = wrapLines(text.slice(changed.start, changed.end), changed.start, width);
    last = { text, rows: before.concat(own, after) };
    return last.rows;
  };
}
