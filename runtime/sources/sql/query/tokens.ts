/** Splits a query into tokens by its database's rules, far enough to tell where each binding stands. */
import type { Query } from '../../../expressions/sql.ts';
import type { Span } from '../../../expressions/template.ts';

export type Dialect = 'postgres' | 'mysql' | 'sqlite';

/** A dialect, with the server's settings that change how it is read. */
export interface Syntax {
  readonly dialect: Dialect;
  /** Whether a backslash begins an escape in an ordinary string. */
  readonly hasBackslashEscapes: boolean;
  /** Whether `"…"` is a string, and not a name. */
  readonly hasDoubleQuotedStrings: boolean;
}

export interface Token extends Span {
  /** A `name` is a quoted one. A `placeholder` is the database's own, such as `?` or `$1`. */
  readonly kind: 'word' | 'name' | 'string' | 'binding' | 'placeholder' | 'comment' | 'symbol';
  /** As written, but with each binding spelt as `BINDING` matches it. */
  readonly text: string;
  /** The text of a word, in lower case, or of a symbol. Empty for other kinds. */
  readonly word: string;
  /** The indexes of the bindings within it. */
  readonly bindings: readonly number[];
}

/** A mistake in a query. `offset` is in its text as written. */
export class QueryError extends Error {
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

/** Each binding is overwritten with these characters, which hides its own quotes and keeps offsets. */
export const BINDING = /\0\x01*/y;

type Rule = readonly [kind: Token['kind'], pattern: RegExp];

/** Matches quoted text, in which the quote is doubled to stand for itself. */
function quoted(quote: string, hasEscapes: boolean, prefix = ''): RegExp {
  const plain = hasEscapes ? String.raw`[^${quote}\\]*` : `[^${quote}]*`;
  const special = hasEscapes ? String.raw`${quote}${quote}|\\[\s\S]` : quote + quote;
  const body = `${plain}(?:(?:${special})${plain})*`;
  return new RegExp(`${prefix}${quote}${body}${quote}(?!${quote})`, 'iy');
}

const BLOCK_COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/y;

function rulesOf({ dialect, hasBackslashEscapes, hasDoubleQuotedStrings }: Syntax): Rule[] {
  const doubleQuoted: Rule = hasDoubleQuotedStrings
    ? ['string', quoted('"', hasBackslashEscapes)]
    : ['name', quoted('"', false)];
  const own: Record<Dialect, Rule[]> = {
    postgres: [
      ['comment', /--[^\r\n]*/y],
      ['string', quoted("'", true, 'e')],
      ['string', quoted("'", hasBackslashEscapes, '(?:[bnx]|u&)?')],
      ['string', /(\$(?!\d)[\w\x80-\uffff]*\$)[\s\S]*?\1/y],
      ['placeholder', /\$\d+/y],
    ],
    mysql: [
      ['comment', /(?:#|--(?=[\x02- ]|$))[^\n]*/y],
      ['comment', BLOCK_COMMENT],
      ['string', quoted("'", hasBackslashEscapes, String.raw`(?:[bnx]|_\w+)?`)],
      ['name', quoted('`', false)],
      ['placeholder', /\?/y],
      ['word', /@+[\w$.]+/y],
    ],
    sqlite: [
      ['comment', /--[^\n]*/y],
      ['comment', BLOCK_COMMENT],
      ['string', quoted("'", false, 'x?')],
      ['name', quoted('`', false)],
      ['name', /\[[^\]]*\]/y],
      ['placeholder', /\?\d*|[:@$#]\w+/y],
    ],
  };
  return [
    ['binding', BINDING],
    ...own[dialect],
    doubleQuoted,
    ['word', /[\w\x80-\uffff][\w$\x80-\uffff]*/y],
    ['symbol', /::|[\s\S]/y],
  ];
}

/** The end of the PostgreSQL comment that begins at `start`, which may have others within it. */
function nestedCommentEnd(text: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of text.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === '/*' ? 1 : -1;
    if (depth === 0) return start + index + mark.length;
  }
  return text.length;
}

function overwriteBindings({ text, spans }: Omit<Query, 'values'>): string {
  const control = text.search(/[\0\x01]/);
  if (control >= 0) throw new QueryError('a query cannot hold this control character', control);
  return spans.reduce(
    (result, { start, end }) =>
      result.slice(0, start) + '\0'.padEnd(end - start, '\x01') + result.slice(end),
    text,
  );
}

export function tokenize(query: Omit<Query, 'values'>, syntax: Syntax): Token[] {
  const source = overwriteBindings(query);
  const rules = rulesOf(syntax);
  const scan = (start: number): [Token['kind'], end: number] => {
    if (syntax.dialect === 'postgres' && source.startsWith('/*', start))
      return ['comment', nestedCommentEnd(source, start)];
    for (const [kind, pattern] of rules) {
      pattern.lastIndex = start;
      if (pattern.test(source)) return [kind, pattern.lastIndex];
    }
    return ['symbol', start + 1];
  };
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; ) {
    const start = at;
    const [kind, end] = scan(start);
    const text = source.slice(start, end);
    at = end;
    if (kind === 'symbol' && /\s/.test(text)) continue;
    if (kind === 'symbol' && /['"]/.test(text))
      throw new QueryError(`this ${text} is never closed`, start);
    tokens.push({
      kind,
      start,
      end,
      text,
      word: kind === 'word' || kind === 'symbol' ? text.toLowerCase() : '',
      bindings: query.spans.flatMap((span, index) =>
        span.start >= start && span.start < end ? index : [],
      ),
    });
  }
  return tokens;
}
