/** Escapes bound values in URLs and HTTP headers. */
import { DataError } from '../formats/data-error.ts';
import { type Binding, derive } from './binding.ts';
import { joinTemplate, type Template } from './template.ts';

/** A URL in which each bound value is percent-encoded, unless it begins the URL. */
export function urlText(template: Template): Binding<string> {
  return joinTemplate(template, (text, before) => {
    if (before === '') return text.trim();
    // A URL parser resolves `.` and `..` even when they are encoded, which would allow path
    // traversal.
    if (/^\.\.?$/.test(text) && before.endsWith('/') && !/[?#]/.test(before)) {
      throw new DataError(`"${text}" cannot be bound into a URL's path`);
    }
    return encodeURIComponent(Buffer.from(text).toString());
  });
}

/**
 * Removes credentials from a URL, for messages. The URL may be malformed, so all up to the last `@`
 * goes.
 */
export function withoutCredentials(url: string): string {
  return url.replace(/^(\w+:\/\/)?.*(?:@|%40)/s, '$1');
}

export function oneLine(text: string): string {
  return text.replace(/[\x00-\x08\n-\x1f\x7f]+/g, ' ').trim();
}

/** A header's value, which stays on one line. */
export function headerText(template: Template): Binding<string> {
  return derive(joinTemplate(template), oneLine);
}

/** Binds the target of an `open` action: a URL, whose bound values are encoded, or else a path. */
export function targetText(template: Template): Binding<string> {
  const [url, plain] = [urlText(template), joinTemplate(template)];
  return derive(plain, (text, scope) =>
    /^[a-z][a-z\d+.-]*:/i.test(text) ? url.evaluate(scope) : text,
  );
}
