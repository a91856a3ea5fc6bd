import { Lexer } from 'yaml';

/** The parser takes hundreds of bytes for each token, and all of them before it judges any. */
const MOST_TOKENS = 1_000_000;
/** A text no longer than this is cheap to parse, whatever is in it. */
const SHORT = 50_000;

export const TOO_MANY_TOKENS = 'this is over the limit of 1,000,000 YAML tokens';

/** The limit that a text is sure to pass, and where; found in a scan that holds on to nothing. */
export function limitPassed(
  text: string,
  deepest: number,
): { limit: 'depth' | 'tokens'; offset: number } | undefined {
  if (text.length <= SHORT) return undefined;
  let [tokens, offset, brackets, opened] = [0, 0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets = Math.max(0, brackets - 1);
    // Nesting by indentation needs no count: the size of the text keeps it shallow.
    else if (token.endsWith('\n')) opened = 0;
    else if (brackets === 0 && (token === '-' || token === '?' || token === ':')) opened++;
    if (brackets + opened > deepest + 1) return { limit: 'depth', offset };
    if (++tokens > MOST_TOKENS) return { limit: 'tokens', offset };
    // The lexer's own marks are not in the text.
    if (token !== '\x02' && token !== '\x18' && token !== '\x1f') offset += token.length;
  }
  return undefined;
}
