/** Escapes bound values in PromQL and LogQL queries. */
import { DataError, quote } from '../formats/data-error.ts';
import { isRecord } from '../formats/record.ts';
import { toText } from '../screen/text.ts';
import { type Binding, inputsOf, readsOf } from './binding.ts';
import { soleBinding, type Template } from './template.ts';

export const INTERVAL_NAMES = ['step', 'rate_interval', 'range'] as const;
export type IntervalName = (typeof INTERVAL_NAMES)[number];
/** In seconds. */
export type Intervals = Readonly<Record<IntervalName, number>>;

/** A query that binds intervals, which are known only when it is about to be sent. */
interface IntervalQuery {
  readonly needsRange: boolean;
  textFor(intervals: Intervals): string;
  /** Tells this query from others, as a function cannot. */
  readonly identity: unknown;
}

export type PromQuery = string | IntervalQuery;

const INTERVAL_KEY = '(interval)';
const EXAMPLE_INTERVALS: Intervals = { step: 15, rate_interval: 60, range: 3600 };

/** A name, a number or a duration: nothing that could end one part of a query and begin another. */
const ONE_TOKEN = /^(?:[\w:]*|-?\d*\.?\d+(?:e[-+]?\d+)?)$/i;
/** LogQL's line filters take more patterns after `or`. */
const BEFORE_PATTERN = /[=!|]~(?:\s*""\s*or)*\s*$/;
const BEFORE_DURATION = /(?:\[|\[[^\]]*:|\boffset\s+-?)\s*$/i;
const MATCHES_NOTHING = String.raw`[^\s\S]`;

export function bindInterval(name: IntervalName): Binding {
  return { reads: [{ key: INTERVAL_KEY, field: name }], evaluate: (scope) => scope.locals?.[name] };
}

interface Position {
  /** The construct that is still open: a quote, a comment or an escape. */
  readonly open: string | undefined;
  /** The query before that construct, with no comments, and with each string as `""`. */
  readonly code: string;
}

function positionAfter(query: string): Position {
  let open: string | undefined;
  let code = '';
  for (let at = 0; at < query.length; at++) {
    const character = query.charAt(at);
    if (open === undefined) {
      if ('"\'`#'.includes(character)) open = character;
      else code += character;
    } else if (open === '#' ? '\r\n'.includes(character) : character === open) {
      code += open === '#' ? ' ' : '""';
      open = undefined;
    } else if (character === '\\' && '"\''.includes(open) && ++at === query.length) open = '\\';
  }
  return { open, code };
}

function misplacedList(): DataError {
  return new DataError(
    'a list can be bound into a query only between quotes after =~, !~ or |~: use one of those, or join it',
  );
}

/** A pattern that matches just the items. It has no backtick, so that it fits between any quotes. */
function alternationOf(items: readonly unknown[]): string {
  if (items.length === 0) return MATCHES_NOTHING;
  const patterns = items.map((item) => {
    if (item === null || Array.isArray(item) || isRecord(item))
      throw new DataError(
        `a list in a query must hold texts or numbers, not ${quote(JSON.stringify(item))}`,
      );
    return toText(item)
      .replace(/[\\.+*?()|[\]{}^$]/g, '\\$&')
      .replaceAll('`', '\\x60');
  });
  return `(${patterns.join('|')})`;
}

function encode(value: unknown, { open, code }: Position): string {
  if (open === '#') return '';
  if (open === '\\') throw new DataError('in a query, a binding cannot follow a lone backslash');
  if (Array.isArray(value) && !(open && BEFORE_PATTERN.test(code))) throw misplacedList();
  const text = Array.isArray(value) ? alternationOf(value) : toText(value);
  if (open === '"' || open === "'") {
    const escaped = text.replaceAll('\\', '\\\\').replaceAll(open, `\\${open}`);
    return escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  }
  if (open === '`' ? !text.includes('`') : ONE_TOKEN.test(text)) return text;
  throw new DataError(`${quote(text)} can be bound into a query only between " or ' quotes`);
}

/** A duration's number must be whole. */
function durationText(seconds: number): string {
  const milliseconds = Math.round(seconds * 1000);
  return milliseconds % 1000 === 0 ? `${milliseconds / 1000}s` : `${milliseconds}ms`;
}

function readsInterval(binding: Binding | undefined): boolean {
  return binding?.reads.some(({ key }) => key === INTERVAL_KEY) === true;
}

function joinQuery(template: Template, values: readonly unknown[]): string {
  if (soleBinding(template)) {
    if (Array.isArray(values[0])) throw misplacedList();
    return toText(values[0]) + template.literals[1];
  }
  const [first = '', ...rest] = template.literals;
  return rest.reduce((text, after, index) => {
    const value = values[index];
    const position = positionAfter(text);
    const needsUnit =
      typeof value === 'number' &&
      readsInterval(template.bindings[index]) &&
      position.open === undefined &&
      BEFORE_DURATION.test(position.code) &&
      !/^[a-z]/.test(after);
    return text + encode(needsUnit ? durationText(value) : value, position) + after;
  }, first);
}

/**
 * Binds a query, escaping each value so that it cannot change the query's structure. A sole binding
 * is the whole query, and is not escaped.
 */
export function promqlText(template: Template): Binding<PromQuery> {
  const { bindings } = template;
  const all = readsOf(bindings);
  const deferredReads = readsOf(bindings.filter(readsInterval));
  const needsRange = all.some(({ key, field }) => key === INTERVAL_KEY && field === 'range');
  return {
    reads: all.filter(({ key }) => key !== INTERVAL_KEY),
    evaluate(scope) {
      const known = bindings.map((each) => (readsInterval(each) ? null : each.evaluate(scope)));
      if (deferredReads.length === 0) return joinQuery(template, known);
      const textFor = (intervals: Intervals): string => {
        const inner = { ...scope, locals: { ...scope.locals, ...intervals } };
        const values = bindings.map((each, index) =>
          readsInterval(each) ? each.evaluate(inner) : known[index],
        );
        return joinQuery(template, values);
      };
      const others = deferredReads.filter(({ key }) => key !== INTERVAL_KEY);
      const identity = [textFor(EXAMPLE_INTERVALS), inputsOf(others, scope)];
      return { needsRange, textFor, identity };
    },
  };
}
