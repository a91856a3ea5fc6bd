/** Renders Markdown's block elements as rows. */
import type { MarkedToken, Token, Tokens } from 'marked';
import { type Line, lineText, lineWidth, type Span, span } from '../../screen/line.ts';
import { BOLD, ITALIC, type Style } from '../../screen/style.ts';
import { toLines } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { emphasised, spaces, styled, withBackground } from '../parts/styled-lines.ts';
import { coloured } from '../parts/syntax/highlight.ts';
import { languageOf } from '../parts/syntax/languages.ts';
import { wrapCode } from '../parts/syntax/wrap.ts';
import type { Document } from './document.ts';
import { asMarkedTokens, htmlText, inlineLines } from './inline.ts';
import { tableRows } from './table.ts';

export interface RenderContext {
  readonly document: Document;
  readonly theme: Theme;
  readonly width: number;
  /** How many lists the block is nested in. */
  readonly depth: number;
}

const BULLETS = '•◦▪';
/** With less room than this, lists and quotes are shown as their source text. */
const MIN_NESTING_WIDTH = 6;

export function plainRows(text: string, width: number): Line[] {
  return toLines(text.trimEnd()).flatMap((line) => wrapLine([span(lineText(line))], width));
}

function textRows(
  tokens: readonly Token[],
  { theme, width }: RenderContext,
  style?: Style,
): Line[] {
  return inlineLines(tokens, theme, style).flatMap((line) => wrapLine(line, width));
}

function headingRows({ depth, tokens }: Tokens.Heading, context: RenderContext): Line[] {
  const { theme, width } = context;
  if (depth > 2) return textRows(tokens, context, { attributes: depth > 3 ? BOLD | ITALIC : BOLD });
  const rows = textRows(tokens, context).map((row) => emphasised(row, theme.ink.primary));
  return depth > 1 ? rows : [...rows, [span('━'.repeat(width), theme.ink.border)]];
}

function codeRows(
  { text, lang = '' }: Tokens.Code,
  { document, theme, width }: RenderContext,
): Line[] {
  return document
    .highlight(text, languageOf(lang.split(/[\s,{]/, 1).join('')))
    .flatMap((tokens) => wrapCode(coloured(tokens, theme), Math.max(1, width - 2)))
    .map((row) => withBackground([span(' '), ...row], width, theme.colors.surface));
}

function listRows(list: Tokens.List, context: RenderContext): Line[] {
  const { theme, width, depth } = context;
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
    const inner = { ...context, width: Math.max(1, width - indent), depth: depth + 1 };
    const [head = [], ...rest] = blockRows(item.tokens, inner, list.loose);
    const rows = [[...mark, ...head], ...rest.map((row) => [spaces(indent), ...row])];
    return list.loose && index > 0 ? [[], ...rows] : rows;
  });
}

function quoteRows({ tokens }: Tokens.Blockquote, context: RenderContext): Line[] {
  const { theme, width } = context;
  return blockRows(tokens, { ...context, width: width - 2 }).map((row) => [
    span('▎ ', theme.ink.secondary),
    ...styled(row, theme.ink.muted),
  ]);
}

function rowsOf(token: MarkedToken, context: RenderContext): Line[] {
  const { theme, width } = context;
  switch (token.type) {
    case 'heading':
      return headingRows(token, context);
    case 'paragraph':
      return textRows(token.tokens, context);
    case 'text':
      return textRows([token], context);
    case 'code':
      return codeRows(token, context);
    case 'list':
      return width < MIN_NESTING_WIDTH ? plainRows(token.raw, width) : listRows(token, context);
    case 'blockquote':
      return width < MIN_NESTING_WIDTH ? plainRows(token.raw, width) : quoteRows(token, context);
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

/** Renders blocks one under another; if `isSpaced`, with an empty row between. */
export function blockRows(
  tokens: readonly Token[],
  context: RenderContext,
  isSpaced = true,
): Line[] {
  return asMarkedTokens(tokens)
    .map((token) => rowsOf(token, context))
    .filter((rows) => rows.length > 0)
    .flatMap((rows, index) => (isSpaced && index > 0 ? [[], ...rows] : rows));
}
