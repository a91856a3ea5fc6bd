import hljs from 'highlight.js/lib/core';
import type { ColorName } from '../../../../schema/names.ts';
import { type Line, lineText, type Span, span } from '../../../screen/line.ts';
import { PLAIN } from '../../../screen/style.ts';
import { toLines } from '../../../screen/text.ts';
import type { Theme } from '../../../theme/theme.ts';
import type { Context } from '../../widget.ts';
import { GRAMMARS } from './languages.ts';
import type { ParserGuard } from './parser-guard.ts';

/** Lines of code. Colours are held by name, so the result survives a change of theme or width. */
export type Highlighted = readonly (readonly Token[])[];

interface Token {
  readonly text: string;
  readonly color?: ColorName;
}

const SCOPES: readonly (readonly [ColorName, string])[] = [
  ['muted', 'comment quote'],
  ['secondary', 'keyword doctag template-tag'],
  ['success', 'string regexp addition code'],
  ['warning', 'number literal symbol bullet char variable template-variable'],
  ['primary', 'title section attr attribute name selector-tag selector-class selector-id'],
  ['info', 'type built_in meta link class_'],
  ['error', 'deletion'],
  ['foreground', 'subst'],
];
const COLORS = new Map(
  SCOPES.flatMap(([color, scopes]) => scopes.split(' ').map((scope) => [scope, color] as const)),
);

/**
 * Tokenises the HTML of highlight.js, which has only spans, and text with five characters escaped.
 */
const HTML = /<span class="(?:hljs-)?([^"]*)">|<\/span>|\n|[^<\n]+/g;
const ESCAPED: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

const MAX_WORD_LENGTH = 100;
const LONG_WORD = new RegExp(String.raw`\b\w{${MAX_WORD_LENGTH + 1},}`, 'g');

async function load(language: string): Promise<void> {
  const grammar = await GRAMMARS[language]?.();
  if (!grammar || hljs.listLanguages().includes(language)) return;
  hljs.registerLanguage(language, grammar.default);
  // A grammar is compiled on first use. Do that now, where no timeout can interrupt it.
  hljs.highlight('', { language });
}

/** Returns whether these languages' grammars are loaded, and starts loading them if not. */
export function hasGrammars(
  languages: readonly string[],
  { awaited }: Pick<Context<unknown, unknown>, 'awaited'>,
): boolean {
  const loaded = hljs.listLanguages();
  if (languages.every((language) => loaded.includes(language))) return true;
  awaited('grammars', [languages.join()], () => Promise.all(languages.map(load)));
  return false;
}

/**
 * Grammars take quadratic time in a word's length, so a long word, such as a hash, is shortened for
 * highlighting and then restored.
 */
function htmlOf(code: string, language: string): string {
  const tails: string[] = [];
  const shortened = code.replace(LONG_WORD, (word) => {
    tails.push(word.slice(MAX_WORD_LENGTH));
    return `${word.slice(0, MAX_WORD_LENGTH)}\0`;
  });
  let next = 0;
  return hljs.highlight(shortened, { language }).value.replace(/\0/g, () => tails[next++] ?? '');
}

function tokensOf(html: string): Highlighted {
  const lines: Token[][] = [[]];
  const open: (ColorName | undefined)[] = [];
  for (const [piece, classes] of html.matchAll(HTML)) {
    if (classes !== undefined) {
      const colors = classes.split(' ').map((name) => COLORS.get(name));
      open.push(colors.findLast(Boolean) ?? open.at(-1));
    } else if (piece === '</span>') open.pop();
    else if (piece === '\n') lines.push([]);
    else {
      const text = piece.replace(/&[#\w]+;/g, (entity) => ESCAPED[entity] ?? entity);
      lines.at(-1)?.push({ text, color: open.at(-1) });
    }
  }
  return lines;
}

/**
 * Highlights code, dropping escape sequences. Without a grammar, or on a timeout, it stays plain.
 */
export function highlight(
  code: string,
  language: string | undefined,
  guard: ParserGuard,
): Highlighted {
  const lines = toLines(code).map(lineText);
  const html =
    language !== undefined && hljs.listLanguages().includes(language)
      ? guard.attempt(() => htmlOf(lines.join('\n'), language))
      : undefined;
  return html === undefined ? lines.map((text) => [{ text }]) : tokensOf(html);
}

export function coloured(tokens: readonly Token[], theme: Theme): Line {
  return tokens.map(({ text, color }): Span => span(text, color ? theme.ink[color] : PLAIN));
}
