/** Cleans a command's lines, and notes the blank lines and rules that set them apart. */
import { stripEscapes } from '../../screen/ansi.ts';
import type { Line } from '../table-page.ts';
import { isMessage, isRule } from './line-kinds.ts';
import { isAscii } from './measured-line.ts';

/** A line that is neither blank nor a rule. */
export interface OutputLine extends Line {
  /** The number of the line before it that has text, or 0. Only blanks and rules lie between. */
  readonly previous: number;
  readonly isAfterBlank: boolean;
  readonly rulesAbove: number;
  /** The rule under it, or else empty. */
  underline: string;
}

/** A line's text without escapes, in several parts if carriage returns divide it. */
function clean(line: string): string[] {
  if (isAscii(line)) return line.trim() ? [line] : [];
  return (
    stripEscapes(line)
      .replace(/^\ufeff/, '')
      // Text copied from a web page is padded with no-break spaces. A single one may be part of a
      // number.
      .replace(/[ \u00a0]{2,}/g, (run) => ' '.repeat(run.length))
      .split('\r')
      .filter((text) => /\S/.test(text))
  );
}

export function outputLines(given: readonly string[]): OutputLine[] {
  const lines: OutputLine[] = [];
  let isAfterBlank = false;
  let rulesAbove = 0;
  for (const [index, whole] of given.entries()) {
    const texts = clean(whole);
    if (texts.length === 0) isAfterBlank = true;
    for (const text of texts) {
      const last = lines.at(-1);
      if (isRule(text)) {
        if (last && !isAfterBlank && rulesAbove === 0) last.underline = text;
        rulesAbove++;
        continue;
      }
      const previous = last?.line ?? 0;
      lines.push({ text, line: index + 1, previous, isAfterBlank, rulesAbove, underline: '' });
      isAfterBlank = false;
      rulesAbove = 0;
    }
  }
  return lines;
}

/** The message that is the whole output, as programs print one when they have nothing to list. */
export function loneMessage(lines: readonly OutputLine[]): string | undefined {
  const [only] = lines;
  if (!only || lines.length > 1 || only.underline) return undefined;
  return isMessage(only.text) ? only.text.trim() : undefined;
}
