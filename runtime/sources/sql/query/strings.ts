/** Reads a string that has bindings in it, so that the whole string can be sent as one parameter. */
import { BINDING, QueryError, type Syntax, type Token } from './tokens.ts';

const POSTGRES_ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
/** `\%` and `\_` keep their backslash, for `like`. */
const MYSQL_ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};
/** A run of escaped bytes, which together are UTF-8; a code point; or any other escape. */
const POSTGRES_ESCAPE =
  /((?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+)|\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|\\([\s\S])|''/g;

function unescapePostgres(text: string): string {
  return text.replace(POSTGRES_ESCAPE, (_, bytes?: string, code?: string, other = "'") => {
    if (code) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
    if (!bytes) return POSTGRES_ESCAPES[other] ?? other;
    const toByte = (digits: string): number => Number(`0${digits[0] === 'x' ? '' : 'o'}${digits}`);
    return Buffer.from(bytes.split('\\').slice(1).map(toByte)).toString();
  });
}

function unescapeMysql(text: string, quote: string): string {
  const pattern = new RegExp(String.raw`\\([\s\S])|${quote}${quote}`, 'g');
  return text.replace(pattern, (_, escaped = quote) => MYSQL_ESCAPES[escaped] ?? escaped);
}

/** The text before, between and after a string's bindings. `offset` is that of the first binding. */
export function stringPieces({ text }: Token, syntax: Syntax, offset: number): string[] {
  const [tag] = /^\$[^$]*\$/.exec(text) ?? [];
  if (tag) return text.slice(tag.length, -tag.length).split(BINDING);
  const quote = text.slice(-1);
  const prefix = text.slice(0, text.indexOf(quote));
  if (!/^[en]?$/i.test(prefix))
    throw new QueryError(`a binding cannot stand in ${prefix}'…': use a plain string`, offset);
  const pieces = text.slice(prefix.length + 1, -1).split(BINDING);
  if (!syntax.hasBackslashEscapes && prefix.toLowerCase() !== 'e')
    return pieces.map((piece) => piece.replaceAll(quote + quote, quote));
  if (pieces.some((piece) => piece.replace(/\\[\s\S]/g, '').endsWith('\\')))
    throw new QueryError('a binding cannot follow a lone backslash', offset);
  return pieces.map((piece) =>
    syntax.dialect === 'postgres' ? unescapePostgres(piece) : unescapeMysql(piece, quote),
  );
}
