import { Lexer } from 'yaml';

/** The parser allocates hundreds of bytes for each token, and does so for all before it checks any. */
const MAX_TOKENS = 1_000_000;
/** A text no longer than this is cheap to parse, so it is not scanned. */
const MAX_UNSCANNED_LENGTH = 50_000;

export const TOO_MANY_TOKENS = 'this is over the limit of 1,000,000 YAML tokens';

/**
 * Finds the first limit that a text certainly exceeds, and where, in a scan that uses constant
 * memory.
 */
export function findExceededLimit(
  text: string,
  maxDepth: number,
): { limit: 'depth' | 'tokens'; offset: number } | undefined {
  if (text.length <= MAX_UNSCANNED_LENGTH) return undefined;
  let [tokens, offset, brackets, opened] = [0, 0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets = Math.max(0, brackets - 1);
    // Nesting by indentation needs no count: the size of the text keeps it shallow.
    else if (token.endsWith('\n')) opened = 0;
    else if (brackets === 0 && (token === '-' || token === '?' || token === ':')) opened++;
    if (brackets + opened > maxDepth + 1) return { limit: 'depth', offset };
    if (++tokens > MAX_TOKENS) return { limit: 'tokens', offset };
    // The lexer emits these control characters as markers; they are not in the text.
    if (token !== '\x02' && token !== '\x18' && token !== '\x1f') offset += token.length;
  }
  return undefined;
}
