/** Renders Markdown's inline elements as styled text. */
import type { MarkedToken, Token } from 'marked';
import { isWebLink } from '../../screen/ansi.ts';
import { type Line, lineText, type Span, span } from '../../screen/line.ts';
import {
  BOLD,
  ITALIC,
  mergeStyles,
  PLAIN,
  STRIKE,
  type Style,
  UNDERLINE,
} from '../../screen/style.ts';
import { toLine } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';

const EMPHASIS = { strong: BOLD, em: ITALIC, del: STRIKE };
const BREAK = span('\n');

/** The lexer resolves numeric character references, but leaves named ones to a browser. */
const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\xa0',
    copy: '©',
    reg: '®',
    trade: '™',
    deg: '°',
    times: '×',
    middot: '·',
    bull: '•',
    hellip: '…',
    ndash: '–',
    mdash: '—',
    larr: '←',
    rarr: '→',
  }),
);

/** With no extension in use, every token is one of the lexer's own. */
export function asMarkedTokens(tokens: readonly Token[]): readonly MarkedToken[] {
  return tokens as readonly MarkedToken[];
}

function decodeEntities(text: string): string {
  return text.replace(/&([a-z]{2,6});/g, (whole, name: string) => ENTITIES.get(name) ?? whole);
}

/** The text of some HTML, without its tags and comments. */
export function htmlText(html: string): string {
  return decodeEntities(html.replace(/<!--[\s\S]*?(?:-->|$)|<[^<>]*>/g, '')).trim();
}

function textSpan(text: string, style: Style): Span {
  return span(lineText(toLine(text.replace(/[\t\r]/g, ' '))), style);
}

function spansOf(tokens: readonly Token[], style: Style, theme: Theme): Span[] {
  return asMarkedTokens(tokens).flatMap((token): Span[] => {
    const within = (inner: readonly Token[], over: Style): Span[] =>
      spansOf(inner, mergeStyles(style, over), theme);
    switch (token.type) {
      case 'strong':
      case 'em':
      case 'del':
        return within(token.tokens, { attributes: EMPHASIS[token.type] });
      case 'link':
      case 'image': {
        const link = { ...theme.ink.primary, attributes: UNDERLINE, link: token.href };
        const over = isWebLink(token.href) ? link : PLAIN;
        if (token.type === 'link') return within(token.tokens, over);
        const imageStyle = style.link ? style : mergeStyles(theme.ink.muted, over);
        return [textSpan(`[${token.text || 'image'}]`, imageStyle)];
      }
      case 'codespan':
        return [textSpan(token.text, mergeStyles(style, theme.ink.warning))];
      case 'br':
        return [BREAK];
      case 'html':
        return /^<br\b/i.test(token.text) ? [BREAK] : [];
      case 'text':
        return token.tokens
          ? within(token.tokens, PLAIN)
          : [textSpan(decodeEntities(token.text), style)];
      case 'escape':
        return [textSpan(token.text, style)];
      default:
        return [];
    }
  });
}

/** A run of text as lines, not yet wrapped. */
export function inlineLines(tokens: readonly Token[], theme: Theme, style = PLAIN): Line[] {
  const lines: Span[][] = [[]];
  for (const part of spansOf(tokens, style, theme)) {
    if (part === BREAK) lines.push([]);
    else lines.at(-1)?.push(part);
  }
  return lines;
}
