/** Turns a query into the text and the parameters that a database is sent. */
import type { Query } from '../../../expressions/sql.ts';
import type { Span } from '../../../expressions/template.ts';
import { mapLongNumbers, stringifyExactly } from '../../../formats/long-integers.ts';
import { isRecord } from '../../../formats/record.ts';
import { toText } from '../../../screen/text.ts';
import type { ParsedQuery } from './parse.ts';
import { type Dialect, QueryError, type Token } from './tokens.ts';
import { findTypedLiteral } from './typed-literals.ts';

/** A list or a map that is one parameter: JSON, or a PostgreSQL array. */
export interface Collection {
  readonly value: unknown;
  readonly json: string;
}

export type Parameter = string | number | bigint | boolean | null | Collection;

/** Takes a parameter, and returns the text that stands for it, such as `$1`. */
export type AddParameter = (parameter: Parameter) => string;

export interface Rendered {
  readonly text: string;
  /** Turns an offset in `text` into one in the query as it was written. */
  writtenOffset(offset: number): number;
}

export type Statement = (add: AddParameter) => Rendered;

interface Edit extends Span {
  write(add: AddParameter): string;
}

/** Only SQLite accepts `in ()`, and `not in (null)` would match no row. */
function writeEmptyList(dialect: Dialect, isNegated: boolean, width: number): string {
  if (dialect === 'postgres') return isNegated ? "<> all('{}')" : "= any('{}')";
  const noRows = `select ${Array(width).fill('null')} from dual where false`;
  return `${isNegated ? 'not ' : ''}in (${dialect === 'mysql' ? noRows : ''})`;
}

/** How many values the operand that ends at `last` has: 2 for `(a, b)`, but 1 for `f(a, b)`. */
function operandWidth(tokens: readonly Token[], last: number): number {
  const opening = tokens[last]?.word === ')' ? openingBefore(tokens, last) : -1;
  if (!/^(?:[(,]|select|where|and|or|not|on|when|having)$/.test(tokens[opening - 1]?.word ?? ''))
    return 1;
  return (
    1 +
    tokens.filter(({ word }, at) => word === ',' && openingBefore(tokens, at) === opening).length
  );
}

function toParameter(value: unknown): Parameter {
  if (Array.isArray(value) || isRecord(value)) return { value, json: stringifyExactly(value) };
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  const long = mapLongNumbers(value, BigInt);
  return typeof long === 'bigint' ? long : toText(value);
}

/** A list within the list is a row, as for `(a, b) in …`. */
function writeList(items: readonly unknown[], add: AddParameter): string {
  const write = (item: unknown): string =>
    Array.isArray(item) ? writeList(item, add) : add(toParameter(item));
  return `(${items.map(write).join(', ')})`;
}

function spanOf(tokens: readonly Token[], first: number, last: number): Span {
  return { start: tokens[first]?.start ?? 0, end: tokens[last]?.end ?? 0 };
}

/** The edit for `in LIST` or `in (LIST)`, if the token at `at` stands so. */
function listEdit(
  tokens: readonly Token[],
  at: number,
  value: unknown,
  dialect: Dialect,
): Edit | undefined {
  const brackets = tokens[at - 1]?.word === '(' && tokens[at + 1]?.word === ')' ? 1 : 0;
  const keyword = at - 1 - brackets;
  // In `position(a in b)` the word is no operator.
  const isArgument = tokens[openingBefore(tokens, keyword) - 1]?.word === 'position';
  if (tokens[keyword]?.word !== 'in' || isArgument) return undefined;
  const items = Array.isArray(value) ? value : [value];
  if (items.some(isRecord)) {
    const message = "this list holds rows: give it one field of each, as in rows | pluck('id')";
    throw new QueryError(message, tokens[at]?.start);
  }
  if (items.length > 0) {
    const span = spanOf(tokens, at - brackets, at + brackets);
    return { ...span, write: (add) => writeList(items, add) };
  }
  const not = tokens[keyword - 1]?.word === 'not' ? 1 : 0;
  const span = spanOf(tokens, keyword - not, at + brackets);
  const empty = writeEmptyList(dialect, not === 1, operandWidth(tokens, keyword - not - 1));
  return { ...span, write: () => ` ${empty}` };
}

/** The index of the bracket that is open at a token, or -1. */
function openingBefore(tokens: readonly Token[], at: number): number {
  let depth = 0;
  return tokens.slice(0, Math.max(0, at)).findLastIndex(({ word }) => {
    if (word === ')') depth++;
    return word === '(' && depth-- === 0;
  });
}

function editFor(
  token: Token,
  at: number,
  { tokens, pieces }: ParsedQuery,
  query: Query,
  dialect: Dialect,
): Edit {
  const values = token.bindings.map((index) => query.values[index] ?? null);
  const around = pieces.get(token);
  const text = around?.map((piece, index) => piece + toText(values[index])).join('');
  const isQuotedList = around?.length === 2 && around.join('') === '' && Array.isArray(values[0]);
  const value = text === undefined || isQuotedList ? values[0] : text;
  const list = listEdit(tokens, at, value, dialect);
  if (list) return list;
  const isInList = tokens[openingBefore(tokens, at) - 1]?.word === 'in';
  const isItem = /^[(,] [,)]$/.test(`${tokens[at - 1]?.word} ${tokens[at + 1]?.word}`);
  if (Array.isArray(value) && isInList && isItem)
    throw new QueryError('a list must stand alone after in', token.start);

  const literal = findTypedLiteral(tokens, at, dialect);
  if (!literal) return { ...token, write: (add) => add(text ?? toParameter(value)) };
  const { first, last, type, adjust = String } = literal;
  return {
    ...spanOf(tokens, first, last),
    write: (add) => `cast(${add(adjust(toText(value)))} as ${type})`,
  };
}

export function createStatement(query: Query, parsed: ParsedQuery, dialect: Dialect): Statement {
  const edits = parsed.tokens.flatMap((token, at) =>
    token.bindings.length > 0 ? editFor(token, at, parsed, query, dialect) : [],
  );
  return (add) => {
    const placed: { readonly edit: Edit; readonly start: number; readonly end: number }[] = [];
    let text = '';
    let copiedTo = 0;
    for (const edit of edits) {
      text += query.text.slice(copiedTo, edit.start);
      const start = text.length;
      // The spaces keep a placeholder apart from a word, as in `like'…'and`.
      if (/\w$/.test(text)) text += ' ';
      text += edit.write(add);
      if (/\w/.test(query.text.charAt(edit.end))) text += ' ';
      placed.push({ edit, start, end: text.length });
      copiedTo = edit.end;
    }
    return {
      text: text + query.text.slice(copiedTo, parsed.tokens.at(-1)?.end),
      writtenOffset(offset) {
        const last = placed.findLast(({ start }) => start <= offset);
        if (!last) return offset;
        return offset < last.end ? last.edit.start : last.edit.end + offset - last.end;
      },
    };
  };
}

/** Renders a statement for a database whose placeholder is `?`. */
export function withQuestionMarks<Value>(
  statement: Statement,
  convert: (parameter: Parameter) => Value,
): Rendered & { readonly parameters: Value[] } {
  const parameters: Value[] = [];
  const rendered = statement((parameter) => {
    parameters.push(convert(parameter));
    return '?';
  });
  return { ...rendered, parameters };
}
