/** Turns the YAML parser's errors into messages that name the likely cause. */
import type { YAMLError } from 'yaml';
import { TOO_DEEP } from './limits.ts';
import type { Place, Problems, SourceFile } from './problem.ts';

export const NEEDS_QUOTES =
  'YAML reads ": " inside a binding as a key: put the whole value in quotes';
export const NEEDS_DOLLAR = 'a binding starts with a $: write ${{ … }}';

export function colorIsComment(color: string): string {
  return `YAML reads ${color} as a comment: put it in quotes, as "${color}"`;
}

interface SyntaxHint {
  /** Matched against a line whose quoted text is blanked out. The first group locates the error. */
  readonly pattern: RegExp;
  readonly message: (found: string) => string;
}

/** Common mistakes that YAML's own message would not explain. */
const SYNTAX_HINTS: readonly SyntaxHint[] = [
  {
    pattern: /^\s*(```)\w/d,
    message: () => 'this is a Markdown fence: remove it, and the one that closes it',
  },
  {
    pattern: /(?:^ *|[:-])(\u00a0)/d,
    message: () => 'this is a no-break space, as copied from a web page: YAML needs a plain one',
  },
  {
    pattern: /(?::\s+|-\s+|^\s*)[[{](?:.*?[\s:,[])??(\$\{\{.*?\}\})/d,
    message: () => 'inside { } or [ ] a binding needs YAML quotes: write "${{ … }}"',
  },
  { pattern: /(\$\{\{(?:(?!\}\}).)*:\s.*?\}\})/d, message: () => NEEDS_QUOTES },
  { pattern: /[[{,:]\s*(#(?:[\da-f]{3}){1,2})\b.*[\]}]/di, message: colorIsComment },
  { pattern: /(?::|-)\s+(\{\{.*?\}\})/d, message: () => NEEDS_DOLLAR },
  {
    pattern: /(?::|-)\s+(\{[a-z][\w,:#;-]*\})\s*[^\s#,\]}]/d,
    message: () => 'YAML reads a leading { as a map: put text that starts with markup in quotes',
  },
  {
    pattern: /^\s*(?:- )?[\w-]+:\s+([^\s"'[{|>&].*:(?:\s.*|$))/d,
    message: () => 'YAML reads ": " inside a value as a key: put the whole value in quotes',
  },
  {
    pattern: /^\s*(?:- )?[\w-]+:\s+([@`%,].*)/d,
    message: (value) => `a value that starts with ${value.charAt(0)} needs quotes`,
  },
  { pattern: /^\s*(\/\/|\/\*)/d, message: () => 'a comment starts with #' },
];

const MESSAGES_BY_CODE: Readonly<Record<string, string>> = {
  BAD_INDENT: 'this line is not indented like its neighbours, or a { or [ before it is not closed',
  BLOCK_AS_IMPLICIT_KEY: 'the line after this is indented too far',
  MULTILINE_IMPLICIT_KEY:
    'expected "key: value" here: check the colon, the space after it and the indent',
  MULTIPLE_DOCS: 'a file holds one YAML document: remove this ---',
  RESOURCE_EXHAUSTION: TOO_DEEP,
};

function lineAround(file: SourceFile, offset: number): Place {
  const start = offset === 0 ? 0 : file.text.lastIndexOf('\n', offset - 1) + 1;
  const end = file.text.indexOf('\n', start);
  return { file, start, end: end < 0 ? file.text.length : end };
}

function findHint({ file, start, end }: Place): [Place, string] | undefined {
  const line = file.text.slice(start, Math.min(end, start + 300));
  const unquoted = line.replace(/(?<=(?:^|[:,[{-])\s*)(?:"(?:\\.|[^"\\])*"|'[^']*')/g, (quoted) =>
    '"'.repeat(quoted.length),
  );
  for (const { pattern, message } of SYNTAX_HINTS) {
    const [from, to] = pattern.exec(unquoted)?.indices?.[1] ?? [];
    if (from === undefined || to === undefined) continue;
    return [{ file, start: start + from, end: start + to }, message(line.slice(from, to))];
  }
  return undefined;
}

/** Finds the opening of an unclosed quote. The parser reports it only at the end of the file. */
function unclosedQuote(file: SourceFile, error: YAMLError): Place | undefined {
  const quote = /^Missing closing (["'])quote/.exec(error.message)?.[1];
  const start = quote ? file.text.lastIndexOf(quote, error.pos[0]) : -1;
  return start < 0 ? undefined : { file, start, end: start + 1 };
}

function explain(file: SourceFile, error: YAMLError): [Place, string] | undefined {
  const line = lineAround(file, error.pos[0]);
  const tab = /^ *\t/.exec(file.text.slice(line.start, line.end))?.[0].length;
  if (tab !== undefined && (error.code === 'TAB_AS_INDENT' || !/^\s*[{[]/.test(file.text))) {
    const place = { file, start: line.start + tab - 1, end: line.start + tab };
    return [place, 'this line is indented with a tab: YAML needs spaces'];
  }
  const quote = unclosedQuote(file, error);
  if (quote) return [quote, 'this quote is never closed'];
  // When a comment hides a closing bracket, the parser reports the next line.
  const previous = line.start > 0 && error.code !== 'BLOCK_AS_IMPLICIT_KEY';
  const before = previous ? findHint(lineAround(file, line.start - 1)) : undefined;
  return findHint(line) ?? (before?.[1].includes('comment') ? before : undefined);
}

/**
 * Reports every syntax error that has a known cause. Any other is reported only if it is the first,
 * because after an error the parser also rejects valid lines.
 */
export function reportYamlErrors(
  file: SourceFile,
  errors: readonly YAMLError[],
  problems: Problems,
): void {
  const ordered = errors.toSorted((a, b) => a.pos[0] - b.pos[0]).slice(0, 500);
  for (const [index, error] of ordered.entries()) {
    const known = explain(file, error);
    if (known) problems.error(...known);
    else if (index === 0) {
      const own = error.message.charAt(0).toLowerCase() + error.message.slice(1);
      const isKeyless = error.message.startsWith('Implicit map keys need');
      const message = MESSAGES_BY_CODE[isKeyless ? 'MULTILINE_IMPLICIT_KEY' : error.code] ?? own;
      problems.error({ file, start: error.pos[0], end: error.pos[1] }, message);
    }
  }
}
