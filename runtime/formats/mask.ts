import { isRecord } from './record.ts';
import { type Match, MIN_PART_LENGTH, SecretMatcher } from './secret-matcher.ts';
import { createTable, isTable, mergeColumns, withRows } from './table.ts';

export { escapePattern } from './secret-matcher.ts';

export const MASK = '******';

/** Messages quote truncated data, so any part of a secret that is this long is masked in them. */
const MIN_FRAGMENT_LENGTH = 6;
const MIN_BASE64_LENGTH = 6;
const MIN_WORD_LENGTH = 3;
const MAX_USER_LENGTH = 100;
const WORD = /[\p{L}\p{N}]+/gu;
const COLOUR = /\x1b\[[\d;:]*m/g;

/** Applies `change` to every string within a value. Parts that do not change are not copied. */
export function mapTexts(
  value: unknown,
  change: (text: string, key?: string) => string,
  key?: string,
): unknown {
  if (typeof value === 'string') return change(value, key);
  if (Array.isArray(value)) {
    const items = value.map((item) => mapTexts(item, change, key));
    return items.every((item, index) => item === value[index]) ? value : withRows(value, items);
  }
  if (!isRecord(value)) return value;
  let copy: Record<string, unknown> | undefined;
  for (const name of Object.keys(value)) {
    const item = mapTexts(value[name], change, name);
    if (item === value[name]) continue;
    // The field is already an own property of the copy, so this is safe for `__proto__` too.
    copy ??= { ...value };
    copy[name] = item;
  }
  return copy ?? value;
}

/**
 * Applies `change` to every key, column name and single value within a value. Parts that do not
 * change are not copied.
 */
export function mapLeaves(
  value: unknown,
  change: (leaf: unknown) => unknown,
  changeKey: (key: string) => string,
): unknown {
  if (Array.isArray(value)) {
    const items = value.map((item) => mapLeaves(item, change, changeKey));
    const isSame = items.every((item, index) => Object.is(item, value[index]));
    if (!isTable(value)) return isSame ? value : items;
    if (isSame && value.columns.every(({ name }) => changeKey(name) === name)) return value;
    const columns = value.columns.map((column) => ({ ...column, name: changeKey(column.name) }));
    return createTable(items, mergeColumns(columns));
  }
  if (!isRecord(value)) return change(value);
  const keys = Object.keys(value);
  let entries: [string, unknown][] | undefined;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] ?? '';
    const name = changeKey(key);
    const item = mapLeaves(value[key], change, changeKey);
    if (name === key && Object.is(item, value[key])) continue;
    entries ??= Object.entries(value);
    entries[index] = [name, item];
  }
  return entries ? Object.fromEntries(entries) : value;
}

/** Every key, column name and single value within a value. */
export function leavesOf(value: unknown): Set<unknown> {
  const leaves = new Set<unknown>();
  const collect = <Leaf>(leaf: Leaf): Leaf => {
    leaves.add(leaf);
    return leaf;
  };
  mapLeaves(value, collect, collect);
  return leaves;
}

/** A text's base64; and at each alignment, the part that is the same whatever stands around it. */
function base64Forms(text: string): string[] {
  const bytes = Buffer.from(text);
  const cores = [0, 1, 2].map((before) =>
    Buffer.concat([Buffer.alloc(before), bytes])
      .toString('base64')
      .slice(Math.ceil((before * 4) / 3), Math.floor(((before + bytes.length) * 4) / 3)),
  );
  return [bytes.toString('base64'), ...cores]
    .flatMap((form) => [form, form.replaceAll('+', '-').replaceAll('/', '_')])
    .filter(({ length }) => length >= MIN_BASE64_LENGTH);
}

/** The texts that give a secret away. The matcher knows the spellings of each. */
function formsOf(secret: string): string[] {
  const trimmed = secret.trim() || secret;
  const lines = secret.split('\n').map((line) => line.trim());
  return [
    secret,
    trimmed,
    ...lines.filter(({ length }) => length >= MIN_PART_LENGTH),
    ...base64Forms(secret),
    ...base64Forms(trimmed),
  ];
}

/** The short runs, in lower case, by which a part of a secret is recognised in a message. */
function fragmentsOf(secret: string): string[] {
  const encoded = [
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(Buffer.from(secret).toString()),
    String(new URLSearchParams({ '': secret })).slice(1),
  ];
  return [...formsOf(secret), ...encoded].flatMap((form) =>
    Array.from({ length: form.length - MIN_FRAGMENT_LENGTH + 1 }, (_, at) =>
      form.slice(at, at + MIN_FRAGMENT_LENGTH).toLowerCase(),
    ),
  );
}

export function replaceMatches(
  text: string,
  matches: readonly Match[],
  replace: (matched: string) => string,
): string {
  let result = '';
  let offset = 0;
  for (const { start, end } of matches) {
    result += text.slice(offset, start) + replace(text.slice(start, end));
    offset = end;
  }
  return result + text.slice(offset);
}

/** A mask for each line of a match. Its colour codes stay, as the text after it depends on them. */
function maskLines(matched: string): string {
  return matched.replace(/[^\r\n]+/g, (line) => MASK + (line.match(COLOUR)?.join('') ?? ''));
}

/** A URL's password is matched with the punctuation around it, which need not be hidden. */
function withoutUrlPunctuation(text: string, { start, end }: Match): Match {
  const before = text.slice(Math.max(0, start - MAX_USER_LENGTH), start + 1);
  if (/:\/\/[^\s:/]*:$/.test(before) && text[end - 1] === '@' && end - start > 2)
    return { start: start + 1, end: end - 1 };
  return { start: /[?&]password=$/.test(before) ? start + 1 : start, end };
}

/** Replaces secrets with a mask, in text and in data. */
export class Masker {
  private readonly secrets = new Set<string>();
  private matcher?: SecretMatcher;
  private fragments?: ReadonlySet<string>;

  /** Grows whenever a new secret is added. */
  get count(): number {
    return this.secrets.size;
  }

  /** There is no removal: after a reload drops a secret, data that contains it may still be shown. */
  add(secret: string): void {
    if (secret === '' || this.secrets.has(secret)) return;
    this.secrets.add(secret);
    this.matcher = undefined;
    this.fragments = undefined;
  }

  /** Returns a masker that also masks these secrets, without changing this one. */
  with(secrets: readonly string[]): Masker {
    if (secrets.length === 0) return this;
    const wider = new Masker();
    for (const secret of [...this.secrets, ...secrets]) wider.add(secret);
    return wider;
  }

  /** Where a text holds secrets. An excerpt may begin or end in the middle of one. */
  find(text: string, isExcerpt = false): readonly Match[] {
    if (this.count === 0) return [];
    this.matcher ??= new SecretMatcher(new Set([...this.secrets].flatMap(formsOf)));
    return this.matcher.find(text, isExcerpt);
  }

  text(text: string): string {
    const matches = this.find(text);
    if (matches.length === 0) return text;
    const hidden = matches.map((match) => withoutUrlPunctuation(text, match));
    return replaceMatches(text, hidden, maskLines);
  }

  /** Masks secrets in a value's strings, keys and numbers. Returns the same value if it has none. */
  value(value: unknown): unknown {
    if (this.count === 0) return value;
    const maskText = (text: string): string => this.text(text);
    const maskLeaf = (leaf: unknown): unknown => {
      if (typeof leaf === 'string') return maskText(leaf);
      return typeof leaf === 'number' && this.secrets.has(String(leaf)) ? MASK : leaf;
    };
    return mapLeaves(value, maskLeaf, maskText);
  }

  /** Like `text`, but also masks any recognisable fragment of a secret, in either case. */
  message(message: string): string {
    if (this.count === 0) return message;
    const text = this.text(message);
    this.fragments ??= new Set([...this.secrets].flatMap(fragmentsOf));
    let result = '';
    let hiddenTo = -1;
    for (let at = 0; at < text.length; at++) {
      if (this.fragments.has(text.slice(at, at + MIN_FRAGMENT_LENGTH).toLowerCase())) {
        if (at > hiddenTo) result += MASK;
        hiddenTo = at + MIN_FRAGMENT_LENGTH;
      }
      if (at >= hiddenTo) result += text.charAt(at);
    }
    return result;
  }

  /** Like `message`, but also masks each word that a secret contains: for text that may be cut from one. */
  words(text: string): string {
    const isPart = (word: string): boolean =>
      word.length >= MIN_WORD_LENGTH && [...this.secrets].some((secret) => secret.includes(word));
    return this.message(text).replace(WORD, (word) => (isPart(word) ? MASK : word));
  }
}
