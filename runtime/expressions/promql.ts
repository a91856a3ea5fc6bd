/** Escapes bound values in PromQL queries. */
import { DataError, quote } from '../formats/data-error.ts';
import type { Binding } from './binding.ts';
import { joinTemplate, soleBinding, type Template } from './template.ts';

/** A name, a number or a duration: nothing that could end one part of a query and begin another. */
const ONE_TOKEN = /^(?:[\w:]*|-?\d*\.?\d+(?:e[-+]?\d+)?)$/i;

/**
 * The construct that is still open at the end of a partial query: a quote, a comment or an escape.
 */
function openAtEnd(query: string): string | undefined {
  let open: string | undefined;
  for (let at = 0; at < query.length; at++) {
    const character = query.charAt(at);
    if (open === undefined) open = '"\'`#'.includes(character) ? character : undefined;
    else if (open === '#' ? '\r\n'.includes(character) : character === open) open = undefined;
    else if (character === '\\' && '"\''.includes(open) && ++at === query.length) return '\\';
  }
  return open;
}

function encode(text: string, before: string): string {
  const open = openAtEnd(before);
  if (open === '#') return '';
  if (open === '"' || open === "'") {
    const escaped = text.replaceAll('\\', '\\\\').replaceAll(open, `\\${open}`);
    return escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  }
  if (open === '\\') throw new DataError('in a query, a binding cannot follow a lone backslash');
  if (open === '`' ? !text.includes('`') : ONE_TOKEN.test(text)) return text;
  throw new DataError(`${quote(text)} can be bound into a query only between " or ' quotes`);
}

/**
 * Binds a query, escaping each value so that it cannot change the query's structure. A sole binding
 * is the whole query, and is not escaped.
 */
export function promqlText(template: Template): Binding<string> {
  return soleBinding(template) ? joinTemplate(template) : joinTemplate(template, encode);
}
