/** Parses a query, and checks all that does not depend on its bindings' values. */
import type { Query } from '../../../expressions/sql.ts';
import { clausesOf, describeMisplaced } from './misplaced.ts';
import { checkReads, refuseToRun } from './read-only.ts';
import { stringPieces } from './strings.ts';
import { QueryError, type Syntax, type Token, tokenize } from './tokens.ts';

export interface ParsedQuery {
  /** Without comments, and without the semicolons at the end. */
  readonly tokens: readonly Token[];
  /** For each string that has bindings, the text around them. */
  readonly pieces: ReadonlyMap<Token, readonly string[]>;
  readonly mistakes: readonly QueryError[];
  /** For a source's statement of an unknown kind: the error to give if its syntax is right. */
  readonly refusal?: QueryError;
}

function checkOneStatement(tokens: readonly Token[], canWrite: boolean): void {
  if (tokens.length === 0) throw new QueryError('the query is empty', 0);
  const end = tokens.findIndex(({ word }) => word === ';');
  if (end < 0) return;
  const advice = canWrite ? 'for several, write a list of actions' : 'a source is read-only';
  throw new QueryError(
    `a query is one statement, and this is a second: ${advice}`,
    tokens[end + 1]?.start,
  );
}

function checkPlaceholders(tokens: readonly Token[], { spans }: Pick<Query, 'spans'>): void {
  // The body of a PostgreSQL function names its arguments so.
  if (tokens[0]?.word === 'create' && spans.length === 0) return;
  const own = tokens.find(({ kind }) => kind === 'placeholder');
  if (own)
    throw new QueryError(`${own.text} has no value: write a binding, \${{ … }}, there`, own.start);
}

export function parseQuery(
  query: Omit<Query, 'values'>,
  syntax: Syntax,
  canWrite: boolean,
): ParsedQuery {
  const mistakes: QueryError[] = [];
  const attempt = <Result>(check: () => Result): Result | undefined => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      mistakes.push(error);
      return undefined;
    }
  };
  const pieces = new Map<Token, readonly string[]>();
  const all = attempt(() => tokenize(query, syntax));
  if (!all) return { tokens: [], pieces, mistakes };
  const comments = all.filter(({ kind }) => kind === 'comment');
  const tokens = all.filter(({ kind }) => kind !== 'comment');
  while (tokens.at(-1)?.word === ';') tokens.pop();

  const offsetOf = ({ bindings: [first = 0] }: Token): number => query.spans[first]?.start ?? 0;
  for (const comment of comments.filter(({ bindings }) => bindings.length > 0))
    mistakes.push(new QueryError('a binding cannot stand in a comment', offsetOf(comment)));
  const clauses = clausesOf(tokens);
  for (const [at, token] of tokens.entries()) {
    if (token.bindings.length === 0) continue;
    const reason = describeMisplaced(tokens, clauses, at);
    if (reason) mistakes.push(new QueryError(reason, offsetOf(token)));
    else if (token.kind === 'string')
      attempt(() => pieces.set(token, stringPieces(token, syntax, offsetOf(token))));
  }
  attempt(() => checkOneStatement(tokens, canWrite));
  attempt(() => checkPlaceholders(tokens, query));
  const isAllowed = canWrite || attempt(() => checkReads(tokens, comments, syntax.dialect));
  const [first] = tokens;
  const refusal = first && !isAllowed ? refuseToRun(first.word.toUpperCase(), first) : undefined;
  return { tokens, pieces, mistakes, refusal };
}
