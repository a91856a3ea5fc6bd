/** Escapes bound values in URLs and HTTP headers. */
import { DataError } from '../formats/data-error.ts';
import { type Binding, derive, readsOf } from './binding.ts';
import { joinTemplate, type Template } from './template.ts';

/** A path segment that URL parsers resolve away. They read `\` as `/`, and `%2e` as a dot. */
const DOT_SEGMENT = /(?<=[/\\])[\t\n\r]*(?:(?:\.|%2e)[\t\n\r]*){1,2}(?=[/\\]|$)/gi;

/**
 * Refuses a `.` or `..` segment that a bound value is part of, alone or with its neighbours: no
 * encoding would keep it from changing the path. `starts` are the offsets of the bound values.
 */
function checkPath(url: string, starts: readonly number[]): void {
  const [path = ''] = url.replace(/[\0- ]+$/, '').split(/[?#]/);
  for (const { 0: segment, index } of path.matchAll(DOT_SEGMENT)) {
    if (starts.some((start) => start >= index && start <= index + segment.length))
      throw new DataError(`"${segment.trim()}" cannot be bound into a URL's path`);
  }
}

/** A URL in which each bound value is percent-encoded, unless it begins the URL. */
export function urlText(template: Template): Binding<string> {
  return {
    reads: readsOf(template.bindings),
    evaluate(scope) {
      const starts: number[] = [];
      const url = joinTemplate(template, (text, before) => {
        if (before === '') return text.trim();
        starts.push(before.length);
        return encodeURIComponent(Buffer.from(text).toString());
      }).evaluate(scope);
      checkPath(url, starts);
      return url;
    },
  };
}

/**
 * Removes credentials from a URL, for messages. The URL may be malformed, so all up to the last `@`
 * goes, and so does the query.
 */
export function withoutCredentials(url: string): string {
  return url.replace(/^(\w+:\/\/)?.*(?:@|%40)/s, '$1').replace(/(\?|%3F).+/is, '$1…');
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
