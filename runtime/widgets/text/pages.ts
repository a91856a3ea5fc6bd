import { DataError } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import { printSpans } from '../../screen/ansi.ts';
import { type Line, lineText, type Span, sliceLine, span } from '../../screen/line.ts';
import { StyledText, toText } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';

/** Text with its styles, before it is laid out. */
export interface Content {
  readonly spans: readonly Span[];
  readonly text: string;
}

const PAGE_LENGTH = 8192;
/** How far back to look for the colour that a page starts in. */
const COLOUR_REACH = 8 * PAGE_LENGTH;
const KEPT_ROWS = 20_000;
const SGR = /\x1b\[[\d;:]*m/g;

function spansOf(data: unknown): readonly Span[] {
  if (data instanceof StyledText) return data.spans;
  if (isRecord(data)) return [span(JSON.stringify(data, null, 2))];
  if (!Array.isArray(data)) return [span(toText(data))];
  if (!data.some((item) => item instanceof StyledText)) return [span(data.map(toText).join('\n'))];
  return data.flatMap((item) => [
    ...(item instanceof StyledText ? item.spans : [span(toText(item))]),
    span('\n'),
  ]);
}

export function contentOf(data: unknown): Content {
  try {
    const spans = spansOf(data);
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
export class Pages {
  readonly count: number;
  private readonly laidOut = new Map<number, readonly Line[]>();
  private rowsKept = 0;

  /** Without a `width`, lines do not wrap. */
  constructor(
    readonly content: Content,
    private readonly width: number | undefined,
  ) {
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

  /** A page may have no rows: it lies within a long line that is not wrapped. */
  rows(page: number): readonly Line[] {
    const known = this.laidOut.get(page);
    if (known) return known;
    if (this.rowsKept > KEPT_ROWS) {
      this.laidOut.clear();
      this.rowsKept = 0;
    }
    const rows = this.layOut(this.start(page), this.start(page + 1));
    this.laidOut.set(page, rows);
    this.rowsKept += rows.length;
    return rows;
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
    const own = lines.slice(isWithinLine && width === undefined ? 1 : 0, isEnded ? -1 : undefined);
    return width === undefined ? own : own.flatMap((line) => wrapLine(line, width));
  }
}
