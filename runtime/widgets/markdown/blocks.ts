import type { MarkedToken, Token, Tokens } from 'marked';
import { type Line, lineText, lineWidth, type Span, span } from '../../screen/line.ts';
import { BOLD, ITALIC, type Style } from '../../screen/style.ts';
import { toLines } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { band, spaces, strong, styled } from '../parts/lines.ts';
import { coloured } from '../parts/syntax/highlight.ts';
import { languageOf } from '../parts/syntax/languages.ts';
import { wrapCode } from '../parts/syntax/wrap.ts';
import type { Document } from './document.ts';
import { htmlText, inlineLines, own } from './inline.ts';
import { tableRows } from './table.ts';

export interface Setting {
  readonly document: Document;
  readonly theme: Theme;
  readonly width: number;
  /** How many lists it is within. */
  readonly depth: number;
}

const BULLETS = '•◦▪';
/** With less room than this, nesting is shown as it was written. */
const NARROWEST = 6;

export function plainRows(text: string, width: number): Line[] {
  return toLines(text.trimEnd()).flatMap((line) => wrapLine([span(lineText(line))], width));
}

function textRows(tokens: readonly Token[], { theme, width }: Setting, style?: Style): Line[] {
  return inlineLines(tokens, theme, style).flatMap((line) => wrapLine(line, width));
}

function headingRows({ depth, tokens }: Tokens.Heading, setting: Setting): Line[] {
  const { theme, width } = setting;
  if (depth > 2) return textRows(tokens, setting, { attributes: depth > 3 ? BOLD | ITALIC : BOLD });
  const rows = textRows(tokens, setting).map((row) => strong(row, theme.ink.primary));
  return depth > 1 ? rows : [...rows, [span('━'.repeat(width), theme.ink.border)]];
}

function codeRows({ text, lang = '' }: Tokens.Code, { document, theme, width }: Setting): Line[] {
  return document
    .highlight(text, languageOf(lang.split(/[\s,{]/, 1).join('')))
    .flatMap((tokens) => wrapCode(coloured(tokens, theme), Math.max(1, width - 2)))
    .map((row) => band([span(' '), ...row], width, theme.colors.surface));
}

function listRows(list: Tokens.List, setting: Setting): Line[] {
  const { theme, width, depth } = setting;
  const first = list.start === '' ? 1 : list.start;
  const digits = String(first + list.items.length - 1).length;
  const markOf = ({ task, checked }: Tokens.ListItem, index: number): Span[] => {
    const box = checked ? span('✓ ', theme.ink.success) : span('□ ', theme.ink.muted);
    const bullet = list.ordered
      ? `${String(first + index).padStart(digits)}. `
      : `${BULLETS.charAt(depth % BULLETS.length)} `;
    const mark = span(bullet, theme.ink.primary);
    return task ? (list.ordered ? [mark, box] : [box]) : [mark];
  };
  return list.items.flatMap((item, index) => {
    const mark = markOf(item, index);
    const indent = lineWidth(mark);
    const inner = { ...setting, width: Math.max(1, width - indent), depth: depth + 1 };
    const [head = [], ...rest] = blockRows(item.tokens, inner, list.loose);
    const rows = [[...mark, ...head], ...rest.map((row) => [spaces(indent), ...row])];
    return list.loose && index > 0 ? [[], ...rows] : rows;
  });
}

function quoteRows({ tokens }: Tokens.Blockquote, setting: Setting): Line[] {
  const { theme, width } = setting;
  return blockRows(tokens, { ...setting, width: width - 2 }).map((row) => [
    span('▎ ', theme.ink.secondary),
    ...styled(row, theme.ink.muted),
  ]);
}

function rowsOf(token: MarkedToken, setting: Setting): Line[] {
  const { theme, width } = setting;
  switch (token.type) {
    case 'heading':
      return headingRows(token, setting);
    case 'paragraph':
      return textRows(token.tokens, setting);
    case 'text':
      return textRows([token], setting);
    case 'code':
      return codeRows(token, setting);
    case 'list':
      return width < NARROWEST ? plainRows(token.raw, width) : listRows(token, setting);
    case 'blockquote':
      return width < NARROWEST ? plainRows(token.raw, width) : quoteRows(token, setting);
    case 'table':
      return tableRows(token, width, theme);
    case 'hr':
      return [[span('─'.repeat(width), theme.ink.border)]];
    case 'html': {
      const text = htmlText(token.text).replace(/\s+/g, ' ');
      return text === '' ? [] : plainRows(text, width);
    }
    default:
      return [];
  }
}

/** Blocks one under another; if `isSpaced`, with an empty row between. */
export function blockRows(tokens: readonly Token[], setting: Setting, isSpaced = true): Line[] {
  return own(tokens)
    .map((token) => rowsOf(token, setting))
    .filter((rows) => rows.length > 0)
    .flatMap((rows, index) => (isSpaced && index > 0 ? [[], ...rows] : rows));
}
