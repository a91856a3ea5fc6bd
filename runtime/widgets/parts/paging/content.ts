/** Converts a widget's data to the styled text that it shows. */
import { DataError } from '../../../formats/data-error.ts';
import { isRecord } from '../../../formats/record.ts';
import { lineText, type Span, span } from '../../../screen/line.ts';
import { StyledText, toText } from '../../../screen/text.ts';

/** Text with its styles, before it is laid out. */
export interface Content {
  readonly spans: readonly Span[];
  readonly text: string;
}

/** How a list is formatted: a line for each item, or as JSON. */
type ListFormat = 'lines' | 'json';

function spansOf(data: unknown, lists: ListFormat): readonly Span[] {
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

export function contentOf(data: unknown, lists: ListFormat = 'lines'): Content {
  try {
    const spans = spansOf(data, lists);
    const text = spans.length === 1 ? (spans[0]?.text ?? '') : lineText(spans);
    return { spans, text };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new DataError('this data is nested too deeply, or is too large, to show as text');
  }
}
