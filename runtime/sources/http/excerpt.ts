/** The piece of an error's body that says what is wrong. */
import { field, isRecord } from '../../formats/record.ts';
import { stripEscapes } from '../../screen/ansi.ts';

const LONGEST = 200;
const DEEPEST = 4;
/** Where APIs put their explanation, the fullest first. */
const FIELDS = ['error_description', 'detail', 'message', 'reason', 'error', 'errors', 'title'];
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: ' ' }),
);

function explanationIn(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string') return value || undefined;
  if (depth === DEEPEST) return undefined;
  const inner = isRecord(value) ? FIELDS.map((name) => field(value, name)) : [field(value, 0)];
  return inner.map((item) => explanationIn(item, depth + 1)).find(Boolean);
}

function fromJson(text: string): string | undefined {
  try {
    return explanationIn(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** A page's title, or what S3 and its like call the message; failing those, its words. */
function fromMarkup(text: string): string {
  const named = /<(?:title|message)\b[^<>]*>([^<]+)</i.exec(text)?.[1];
  const words = named ?? text.replace(/<(script|style)\b.*?(?:<\/\1>|$)|<[^<>]*>?/gis, ' ');
  return words.replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES.get(name) ?? entity);
}

/** One short line that is safe to print. */
export function shortened(text: string): string {
  const line = stripEscapes(text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const characters = [...line];
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join('')}…` : line;
}

export function excerptOf(body: string): string {
  if (body.includes('\0')) return '';
  return shortened(/^\s*</.test(body) ? fromMarkup(body) : (fromJson(body) ?? body));
}
