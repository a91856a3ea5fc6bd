import { isRecord } from './record.ts';
import { createTable, isTable, mergeColumns, withRows } from './table.ts';

export const MASK = '******';

/** Messages quote truncated data, so any part of a secret that is this long is masked in them. */
const MIN_FRAGMENT_LENGTH = 6;
/** A regular expression cannot hold a literal that is much longer. */
const MAX_PATTERN_LITERAL = 10_000;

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

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The parts of a text's base64 that are the same whatever stands around it, at each alignment. */
function base64Cores(text: string): string[] {
  const bytes = Buffer.from(text);
  return [0, 1, 2].map((skip) => {
    const rest = bytes.subarray(skip);
    return rest.subarray(0, rest.length - (rest.length % 3)).toString('base64');
  });
}

/** The forms in which a secret may appear: in JSON, in a URL, in basic auth, or a line at a time. */
function encodedForms(secret: string): string[] {
  const wellFormed = Buffer.from(secret).toString();
  const inUrl = encodeURIComponent(wellFormed);
  const whole = [secret, JSON.stringify(secret).slice(1, -1), inUrl, inUrl.replaceAll('%20', '+')];
  const parts = [
    Buffer.from(secret).toString('base64'),
    ...base64Cores(secret),
    ...secret.split(/\r?\n/),
  ];
  return [...whole, ...parts.filter((part) => part.length >= 8)];
}

/** Replaces secrets with a mask, in text and in data. */
export class Masker {
  private readonly forms = new Set<string>();
  private pattern?: RegExp;
  private longForms: readonly string[] = [];

  /** Grows whenever a new secret is added. */
  get count(): number {
    return this.forms.size;
  }

  /** There is no removal: after a reload drops a secret, data that contains it may still be shown. */
  add(secret: string): void {
    if (secret === '') return;
    for (const form of encodedForms(secret)) this.forms.add(form);
    const longestFirst = [...this.forms].sort((a, b) => b.length - a.length);
    this.longForms = longestFirst.filter(({ length }) => length > MAX_PATTERN_LITERAL);
    const others = longestFirst.slice(this.longForms.length).map(escapePattern);
    this.pattern = new RegExp(others.join('|') || '(?!)', 'g');
  }

  /** Returns a masker that also masks these secrets, without changing this one. */
  with(secrets: readonly string[]): Masker {
    if (secrets.length === 0) return this;
    const wider = new Masker();
    for (const form of this.forms) wider.forms.add(form);
    wider.pattern = this.pattern;
    wider.longForms = this.longForms;
    for (const secret of secrets) wider.add(secret);
    return wider;
  }

  text(text: string): string {
    if (!this.pattern) return text;
    const rest = this.longForms.reduce((left, form) => left.replaceAll(form, MASK), text);
    return rest.replace(this.pattern, MASK);
  }

  /** Masks secrets in a value's strings, keys and numbers. Returns the same value if it has none. */
  value(value: unknown): unknown {
    if (!this.pattern) return value;
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'number') return this.forms.has(String(value)) ? MASK : value;
    if (Array.isArray(value)) {
      const items = value.map((item) => this.value(item));
      const isSame = items.every((item, index) => item === value[index]);
      if (!isTable(value)) return isSame ? value : items;
      if (isSame && value.columns.every(({ name }) => this.text(name) === name)) return value;
      const columns = value.columns.map((column) => ({ ...column, name: this.text(column.name) }));
      return createTable(items, mergeColumns(columns));
    }
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(
      ([key, item]) => [this.text(key), this.value(item)] as const,
    );
    return entries.every(([key, item]) => item === value[key])
      ? value
      : Object.fromEntries(entries);
  }

  /** Like `text`, but also masks any recognisable fragment of a secret. */
  message(message: string): string {
    const text = this.text(message);
    if (!this.pattern) return text;
    const all = [...this.forms].join('\0');
    let result = '';
    let hiddenTo = -1;
    for (let at = 0; at < text.length; at++) {
      const piece = text.slice(at, at + MIN_FRAGMENT_LENGTH);
      if (piece.length === MIN_FRAGMENT_LENGTH && all.includes(piece)) {
        if (at > hiddenTo) result += MASK;
        hiddenTo = at + MIN_FRAGMENT_LENGTH;
      }
      if (at >= hiddenTo) result += text.charAt(at);
    }
    return result;
  }
}
