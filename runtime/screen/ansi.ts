/** Interprets the escape sequences and control characters in data, such as a command's output. */
import type { Line, Span } from './line.ts';
import { applySgr } from './sgr.ts';
import { mergeStyles, PLAIN, type Style } from './style.ts';
import { isSafeLink } from './style-words.ts';
import { graphemes, takeWidth, textWidth } from './width.ts';

const TAB_STOP = 8;
const CONTROL = /[\x00-\x1f\x7f-\x9f]/;

const SEQUENCES = [
  /\x1b\[(?<parameters>[0-?]*)[ -/]*(?<final>[@-~])?/,
  // A string sequence ends with its line at the latest, so a broken one cannot hide what follows.
  /\x1b(?<introducer>[\]PX^_])(?<body>[^\x07\x1b\x9c\n]*)(?:\x07|\x9c|\x1b\\)?/,
  /\x1b[ -/]*[0-~]?/,
].map((pattern) => pattern.source);
const ESCAPE = new RegExp(SEQUENCES.join('|'), 'g');
const TOKEN = new RegExp([...SEQUENCES, CONTROL.source].join('|'), 'g');

export function hasControls(text: string): boolean {
  return CONTROL.test(text);
}

export function stripEscapes(text: string): string {
  return text.includes('\x1b') ? text.replace(ESCAPE, '') : text;
}

/**
 * Lays out text as a terminal would print it. Colours, text styles and http(s) links survive, each
 * within the span that holds them; tabs, `\r` and backspace move the cursor; the rest is dropped.
 */
export function interpretControls(spans: readonly Span[]): Line[] {
  if (!spans.some(({ text }) => hasControls(text))) return [spans];
  const printer = new LinePrinter();
  for (const { text, style: base } of spans) {
    let style = PLAIN;
    let offset = 0;
    for (const token of text.matchAll(TOKEN)) {
      printer.print(text.slice(offset, token.index), mergeStyles(base, style));
      offset = token.index + token[0].length;
      const { parameters = '', final, introducer, body = '' } = token.groups ?? {};
      if (final === 'm' && /^[\d;:]{0,200}$/.test(parameters)) style = applySgr(style, parameters);
      else if (final === 'K') printer.erase(parameters);
      else if (final === 'G' && Number(parameters) <= 1) printer.control('\r', base);
      else if (introducer === ']' && body.startsWith('8;'))
        style = { ...style, link: parseLink(body) };
      else printer.control(token[0], mergeStyles(base, style));
    }
    printer.print(text.slice(offset), mergeStyles(base, style));
  }
  return printer.finish();
}

function parseLink(body: string): string | undefined {
  const url = body.slice(body.indexOf(';', 2) + 1);
  return isWebLink(url) ? url : undefined;
}

export function isWebLink(url: string): boolean {
  return /^https?:\/\//i.test(url) && isSafeLink(url);
}

class LinePrinter {
  private readonly lines: Line[] = [];
  /** The spans to the left of the cursor. `column` is their width. */
  private row: Span[] = [];
  private column = 0;
  /**
   * The spans to the right of the cursor after `\r`, reversed so that printing overwrites from the
   * end.
   */
  private ahead: Span[] = [];

  print(text: string, style: Style): void {
    if (text === '') return;
    this.row.push({ text, style });
    const width = textWidth(text);
    this.column += width;
    this.overwrite(width);
  }

  control(character: string, style: Style): void {
    if (character === '\t') this.print(' '.repeat(TAB_STOP - (this.column % TAB_STOP)), style);
    else if (character === '\b') this.backspace();
    else if (character === '\r') this.returnToStart();
    else if (character === '\n') this.lines.push(this.takeRow());
  }

  erase(mode: string): void {
    if (mode !== '1') this.ahead = [];
    // Programs erase a whole row in order to write it again from the start.
    if (mode === '2') this.takeRow();
  }

  finish(): Line[] {
    return [...this.lines, this.takeRow()];
  }

  /** Deletes the last glyph, which is what overstruck text (`_\bA`) and spinners (`|\b/`) need. */
  private backspace(): void {
    const last = this.row.pop();
    if (!last) return;
    const glyph = [...graphemes(last.text.slice(-32))].at(-1) ?? '';
    this.column -= textWidth(glyph);
    if (glyph !== last.text) this.row.push({ ...last, text: last.text.slice(0, -glyph.length) });
  }

  private returnToStart(): void {
    for (const part of this.row.reverse()) this.ahead.push(part);
    this.row = [];
    this.column = 0;
  }

  private overwrite(width: number): void {
    let left = width;
    while (left > 0) {
      const next = this.ahead.pop();
      if (!next) return;
      let covered = takeWidth(next.text, left);
      const splitsGlyph = covered.length < next.text.length && textWidth(covered) < left;
      if (splitsGlyph) covered = takeWidth(next.text, left + 1);
      const rest = next.text.slice(covered.length);
      if (rest !== '') this.ahead.push({ ...next, text: rest });
      if (splitsGlyph) this.ahead.push({ text: ' ', style: PLAIN });
      left -= textWidth(covered);
    }
  }

  private takeRow(): Line {
    const row = this.row.concat(this.ahead.reverse());
    this.row = [];
    this.ahead = [];
    this.column = 0;
    return row;
  }
}
