import { Lexer, type Links, type Token } from 'marked';
import { stripEscapes } from '../../screen/ansi.ts';
import { type Section, sectionsOf } from '../parts/paging/sections.ts';
import { type Highlighted, highlight } from '../parts/syntax/highlight.ts';
import { languageOf } from '../parts/syntax/languages.ts';
import { ParserGuard } from '../parts/syntax/parser-guard.ts';

export interface Part extends Section {
  /** If the part starts inside a code block, the fence that opened the block. */
  readonly fence?: string;
}

export interface Document {
  readonly parts: readonly Part[];
  /** The languages that the code blocks name. */
  readonly languages: readonly string[];
  /** Returns undefined if the lexer fails or times out. */
  tokensOf(part: Part): readonly Token[] | undefined;
  highlight(code: string, language: string | undefined): Highlighted;
}

const FENCE = /^ {0,3}(`{3,}|~{3,}(?!~))([^`\n]*)$/gm;
const NAMED_FENCE = /(?:```|~~~) ?([\w+./-]{1,80})/g;
const DEFINITION = /^\[[^\]\n]{1,200}\]: .{1,2000}$/gm;
const MAX_DEFINITIONS = 2000;
const MAX_CACHED_PARTS = 16;

function partsOf(text: string): Part[] {
  let open: RegExpExecArray | undefined;
  return sectionsOf(text).map((section) => {
    const fence = open?.[0].slice(0, 200);
    for (const found of section.text.matchAll(FENCE)) {
      const [, marks = '', info = ''] = found;
      if (!open) open = found;
      else if (info.trim() === '' && marks.startsWith(open[1] ?? '')) open = undefined;
    }
    return { ...section, fence };
  });
}

/** Creates a document that is parsed a part at a time, as each comes into view. */
export function documentOf(written: string): Document {
  const text = stripEscapes(written).trimEnd();
  const parts = partsOf(text);
  const names = new Set(Array.from(text.matchAll(NAMED_FENCE), ([, name = '']) => name));
  const [lexerGuard, highlightGuard] = [new ParserGuard(), new ParserGuard()];
  const cache = new Map<Part, Token[] | undefined>();
  // A link may be defined in another part than the one that uses it.
  const definitions = (parts.length > 1 && text.match(DEFINITION)) || [];
  const links: Links | undefined = new ParserGuard().attempt(
    () => Lexer.lex(definitions.slice(0, MAX_DEFINITIONS).join('\n')).links,
  );
  const lex = ({ fence, text: own }: Part): Token[] => {
    const lexer = new Lexer();
    Object.assign(lexer.tokens.links, links);
    return lexer.lex(fence === undefined ? own : `${fence}\n${own}`);
  };
  return {
    parts,
    languages: [...new Set([...names].flatMap((name) => languageOf(name) ?? []))],
    tokensOf(part) {
      const tokens = cache.get(part) ?? lexerGuard.attempt(() => lex(part));
      if (cache.size > MAX_CACHED_PARTS) cache.clear();
      cache.set(part, tokens);
      return tokens;
    },
    highlight: (code, language) => highlight(code, language, highlightGuard),
  };
}
