import { interpretControls, stripEscapes } from './ansi.ts';
import { type Line, lineText, type Span, span } from './line.ts';
import { isSimple } from './width.ts';

/** Text that a dashboard styled with markup. It is a class, so that data cannot imitate it. */
export class StyledText {
  constructor(readonly spans: readonly Span[]) {}

  toJSON(): string {
    return lineText(this.spans);
  }
}

export type Text = string | StyledText;

/** Any value as text: null is empty, and a list or object is JSON. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (value instanceof StyledText) return value.toJSON();
  if (typeof value === 'number') return numberText(value);
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Hides floating-point error, so that 0.1 + 0.2 reads 0.3. */
function numberText(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

/** Any value as text without its escape sequences, for sorting, searching and reading numbers. */
export function toPlainText(value: unknown): string {
  return stripEscapes(toText(value));
}

/** Any value as rows that are ready to draw. */
export function toLines(value: unknown): Line[] {
  return interpretControls(value instanceof StyledText ? value.spans : [span(toText(value))]);
}

/** Any value as one row, for a cell or a label: line breaks become spaces. */
export function toLine(value: unknown): Line {
  if (typeof value === 'string' && isSimple(value)) return [span(value)];
  const lines = toLines(value);
  if (lines.length === 1) return lines[0] ?? [];
  return lines.flatMap((line, index) => (index === 0 ? line : [span(' '), ...line]));
}
