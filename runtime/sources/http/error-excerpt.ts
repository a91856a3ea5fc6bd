/** Extracts the explanation from the body of an error response. */
import { field, isRecord } from '../../formats/record.ts';
import { stripEscapes } from '../../screen/ansi.ts';

const MAX_CHARACTERS = 200;
const MAX_DEPTH = 4;
/** The fields in which APIs put their explanation, the most detailed first. */
const FIELDS = ['error_description', 'detail', 'message', 'reason', 'error', 'errors', 'title'];
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: ' ' }),
);

function explanationIn(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string') return value || undefined;
  if (depth === MAX_DEPTH) return undefined;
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

/**
 * Returns a page's title, or the `<Message>` of S3 and its like; failing those, the text without
 * tags.
 */
function fromMarkup(text: string): string {
  const named = /<(?:title|message)\b[^<>]*>([^<]+)</i.exec(text)?.[1];
  const words = named ?? text.replace(/<(script|style)\b.*?(?:<\/\1>|$)|<[^<>]*>?/gis, ' ');
  return words.replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES.get(name) ?? entity);
}

/** Reduces text to one short line that is safe to print. */
export function toShortLine(text: string): string {
  const line = stripEscapes(text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const characters = [...line];
  return characters.length > MAX_CHARACTERS
    ? `${characters.slice(0, MAX_CHARACTERS - 1).join('')}…`
    : line;
}

export function excerptOf(body: string): string {
  if (body.includes('\0')) return '';
  return toShortLine(/^\s*</.test(body) ? fromMarkup(body) : (fromJson(body) ?? body));
}
