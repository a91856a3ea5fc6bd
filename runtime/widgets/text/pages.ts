import { DataError } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import { printSpans } from '../../screen/ansi.ts';
import { type Line, lineText, type Span, sliceLine, span } from '../../screen/line.ts';
import { StyledText, toText } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';
import { keepingRows } from './kept-rows.ts';
import type { Paged } from './place.ts';

/** Text with its styles, before it is laid out. */
export interface Content {
  readonly spans: readonly Span[];
  readonly text: string;
}

/** Restyles the lines of the text between two offsets, before they are wrapped. */
export type Mark = (lines: readonly Line[], start: number, end: number) => readonly Line[];

/** How a list is written: a line for each item, or as JSON. */
type Lists = 'lines' | 'json';

const PAGE_LENGTH = 8192;
/** How far back to look for the colour that a page starts in. */
const COLOUR_REACH = 8 * PAGE_LENGTH;
const SGR = /\x1b\[[\d;:]*m/g;

function spansOf(data: unknown, lists: Lists): readonly Span[] {
  if (data instanceof StyledText) return data.spans;
  if (isRecord(data) || (Array.isArray(data) && lists === 'json'))
    return [span(JSON.stringify(data, null, 2))];
  if (!Array.isArray(data)) return [span(toText(data))];
  if (!data.some((item) => item instanceof StyledText)) return [span(data.map(toText).join('\n'))];
  return data.flatMap((item) => [
    ...(item instanceof StyledText ? item.spans : [span(toText(item))]),
    span('\n'),
  ]);
}

export function contentOf(data: unknown, lists: Lists = 'lines'): Content {
  try {
    const spans = spansOf(data, lists);
    const text = spans.length === 1 ? (spans[0]?.text ?? '') : lineText(spans);
    return { spans, text };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new DataError('this data is nested too deeply, or is too large, to show as text');
  }
}

/**
 * Text as rows, laid out a page at a time. A page starts at the first line break after a multiple
 * of a fixed length, so any page can be found without reading those before it.
 */
export class Pages implements Paged {
  readonly count: number;
  readonly length: number;
  /** A page may have no rows: it lies within a long line that is not wrapped. */
  readonly rows = keepingRows((page) => this.layOut(this.start(page), this.start(page + 1)));

  /** Without a `width`, lines do not wrap. */
  constructor(
    readonly content: Content,
    private readonly width: number | undefined,
    private readonly mark?: Mark,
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
    // Colours that were turned on before this page still hold in it.
    const colours = text.slice(Math.max(0, start - COLOUR_REACH), start).match(SGR) ?? [];
    const lines = printSpans([span(colours.slice(-8).join('') + first.text, first.style), ...rest]);
    const isEnded = lines.length > 1 && lines.at(-1)?.length === 0;
    const whole = isEnded ? lines.slice(0, -1) : lines;
    const marked = this.mark?.(whole, start, end) ?? whole;
    const own = marked.slice(isWithinLine && width === undefined ? 1 : 0);
    return width === undefined ? own : own.flatMap((line) => wrapLine(line, width));
  }
}
