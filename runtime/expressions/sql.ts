/** Binds the `sql` and `query` options. The query is parsed only when it runs, by its dialect. */
import { type Binding, derive, readsOf } from './binding.ts';
import { bindingSpans, joinTemplate, type Span, type Template } from './template.ts';
import { urlText } from './url.ts';

/** A query as it is written, with its bindings' values kept apart from its text. */
export interface Query {
  readonly text: string;
  /** Where each binding is in `text`. */
  readonly spans: readonly Span[];
  readonly values: readonly unknown[];
}

export function sqlQuery(text: string, { bindings }: Template): Binding<Query> {
  const spans = bindingSpans(text);
  return {
    reads: readsOf(bindings),
    evaluate: (scope) => ({ text, spans, values: bindings.map((each) => each.evaluate(scope)) }),
  };
}

/** A server's URL, in which bound values are encoded, or the absolute path of a SQLite file. */
export function databaseAddress(
  template: Template,
  resolvePath: (path: string) => string,
): Binding<string> {
  const url = urlText(template);
  return derive(joinTemplate(template), (text, scope) => {
    const path = /^(?:sqlite3?|file):(?:\/\/)?([^?]*)/i.exec(text)?.[1] ?? text;
    if (path === '' || path === ':memory:') return path;
    return /^\s*[a-z][\w+:]*:\/\//i.test(path) ? url.evaluate(scope).trim() : resolvePath(path);
  });
}
