import { interpretControls } from '../../screen/ansi.ts';
import { type Line, sliceLine, span } from '../../screen/line.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Content } from '../parts/paging/content.ts';
import type { Paged } from '../parts/paging/position.ts';
import { cacheRows } from '../parts/paging/row-cache.ts';

/** Restyles the lines of the text between two offsets, before they are wrapped. */
export type Highlighter = (lines: readonly Line[], start: number, end: number) => readonly Line[];

const PAGE_LENGTH = 8192;
/** How far back to look for the colour that a page starts in. */
const COLOUR_LOOKBEHIND = 8 * PAGE_LENGTH;
const SGR = /\x1b\[[\d;:]*m/g;

/**
 * Text as rows, laid out a page at a time. A page starts at the first line break after a multiple
 * of a fixed length, so any page can be found without reading those before it.
 */
export class Pages implements Paged {
  readonly count: number;
  readonly length: number;
  /** A page may have no rows: it lies within a long line that is not wrapped. */
  readonly rows = cacheRows((page) => this.layOut(this.start(page), this.start(page + 1)));

  /** Without a `width`, lines do not wrap. */
  constructor(
    readonly content: Content,
    private readonly width: number | undefined,
    private readonly mark?: Highlighter,
  ) {
    this.length = content.text.length;
    this.count = Math.ceil(content.text.length / PAGE_LENGTH);
  }

  /** Where in the text a page starts. Only a line that is longer than a page is cut. */
  start(page: number): number {
    const { text } = this.content;
    if (page <= 0 || page >= this.count) return page <= 0 ? 0 : text.length;
    const from = page * PAGE_LENGTH;
    const lineBreak = text.slice(from - 1, from + PAGE_LENGTH - 1).indexOf('\n');
    if (lineBreak >= 0) return from + lineBreak;
    if (text.length < from + PAGE_LENGTH) return text.length;
    return /[\udc00-\udfff]/.test(text.charAt(from)) ? from + 1 : from;
  }

  private layOut(start: number, end: number): readonly Line[] {
    const { content, width } = this;
    const { text } = content;
    const isWithinLine = start > 0 && text[start - 1] !== '\n';
    if (start >= end) return [];
    if (isWithinLine && width === undefined && !text.slice(start, end).includes('\n')) return [];
    const [first = span(''), ...rest] = sliceLine(content.spans, start, end);
    // Colours that were turned on before this page still apply in it.
    const colours = text.slice(Math.max(0, start - COLOUR_LOOKBEHIND), start).match(SGR) ?? [];
    const lines = interpretControls([
      span(colours.slice(-8).join('') + first.text, first.style),
      ...rest,
    ]);
    const isEnded = lines.length > 1 && lines.at(-1)?.length === 0;
    const whole = isEnded ? lines.slice(0, -1) : lines;
    const marked = this.mark?.(whole, start, end) ?? whole;
    const own = marked.slice(isWithinLine && width === undefined ? 1 : 0);
    return width === undefined ? own : own.flatMap((line) => wrapLine(line, width));
  }
}
