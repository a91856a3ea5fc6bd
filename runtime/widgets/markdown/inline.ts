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

/** The lexer resolves references by number, and leaves those by name to a browser. */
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
export function own(tokens: readonly Token[]): readonly MarkedToken[] {
  return tokens as readonly MarkedToken[];
}

function decoded(text: string): string {
  return text.replace(/&([a-z]{2,6});/g, (whole, name: string) => ENTITIES.get(name) ?? whole);
}

/** What HTML says, without its tags and comments. */
export function htmlText(html: string): string {
  return decoded(html.replace(/<!--[\s\S]*?(?:-->|$)|<[^<>]*>/g, '')).trim();
}

function words(text: string, style: Style): Span {
  return span(lineText(toLine(text.replace(/[\t\r]/g, ' '))), style);
}

function spansOf(tokens: readonly Token[], style: Style, theme: Theme): Span[] {
  return own(tokens).flatMap((token): Span[] => {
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
        const look = style.link ? style : mergeStyles(theme.ink.muted, over);
        return [words(`[${token.text || 'image'}]`, look)];
      }
      case 'codespan':
        return [words(token.text, mergeStyles(style, theme.ink.warning))];
      case 'br':
        return [BREAK];
      case 'html':
        return /^<br\b/i.test(token.text) ? [BREAK] : [];
      case 'text':
        return token.tokens ? within(token.tokens, PLAIN) : [words(decoded(token.text), style)];
      case 'escape':
        return [words(token.text, style)];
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
