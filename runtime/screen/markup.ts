/** Parses style tags in text, such as `{bold,red}alert{/}`. */
import { mergeStyles, PLAIN, type Style } from './style.ts';
import { type Palette, resolveStyle } from './style-words.ts';

/** A stretch of text and the tags that are open over it, outermost first. */
export interface Run {
  readonly text: string;
  readonly tags: readonly string[];
}

export interface Markup {
  readonly runs: readonly Run[];
  /** Every opening tag, for validation. */
  readonly tags: readonly string[];
}

/** Every run lists its open tags, so beyond this depth the outermost is dropped. */
const MAX_OPEN_TAGS = 64;

const WORD = String.raw`(?:(?:[a-z]+:)?rgb\([\d\s,]*\)|[a-z]+:[#\w;-]+|[a-zA-Z][\w-]*|#\w+)`;
const LINK = String.raw`link:[^\s{}]+`;
const TAG = `(?:${WORD}, ?){0,16}(?:${LINK}|${WORD})`;
// A shell variable such as `${HOME}` looks like a tag, but is kept as text.
const TOKEN = new RegExp(String.raw`\{\{|\$\{[A-Z_][A-Z\d_]*\}|\{(\/[\w,:#-]*|${TAG})\}`, 'g');

/** Splits literal text at its tags. Braces that cannot be a tag stay as text. */
export function parseMarkup(source: string): Markup {
  const runs: Run[] = [];
  const tags: string[] = [];
  let open: readonly string[] = [];
  let text = '';
  let offset = 0;
  for (const token of source.matchAll(TOKEN)) {
    const [whole, tag] = token;
    text += source.slice(offset, token.index);
    offset = token.index + whole.length;
    if (tag === undefined) {
      text += whole === '{{' ? '{' : whole;
      continue;
    }
    if (text !== '') runs.push({ text, tags: open });
    text = '';
    if (tag === 'reset') open = [];
    else if (tag === '/') open = open.slice(0, -1);
    else {
      open = [...open.slice(1 - MAX_OPEN_TAGS), tag];
      tags.push(tag);
    }
  }
  text += source.slice(offset);
  if (text !== '') runs.push({ text, tags: open });
  return { runs, tags };
}

export function tagsStyle(tags: readonly string[], palette: Palette): Style {
  return tags.reduce((style, tag) => mergeStyles(style, resolveStyle(tag, palette)), PLAIN);
}
