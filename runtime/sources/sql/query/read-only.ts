/**
 * Refuses the statements that a source must not run. A read-only transaction or file stops changes to
 * data, but lets through those that end it, write other files or change the server.
 */
import { type Dialect, QueryError, type Token } from './tokens.ts';

const READING = /^(?:\(|select|with|values|table|show|explain|describe|desc|pragma)$/;
const OTHER =
  /^(?:alter|analyze|attach|begin|call|commit|copy|create|delete|detach|do|drop|end|flush|grant|insert|kill|lock|merge|optimize|reindex|rename|replace|reset|revoke|rollback|set|start|truncate|update|use|vacuum)$/;
/** The pragmas whose argument says what to read. Any other's is a new value. */
const READING_PRAGMA =
  /^(?:(?:table|index)_(?:x?info|list)|foreign_key_(?:list|check)|(?:integrity|quick)_check)$/;
/** libsql has these built in: one writes any file, and the other runs its argument as SQL. */
const WRITING_FUNCTION = /^\W?(?:writefile|sha3_query)\W?$/i;
/** MySQL runs the text of such a comment, or skips it, by the server's version. */
const EXECUTABLE_COMMENT = /^\/\*M?!/;
const HARMLESS_COMMENT = /^\/\*M?!\d*\s*(?:sql_\w+|straight_join)\s*\*\/$/i;

export function refuseToRun(what: string, { start }: Token): QueryError {
  return new QueryError(
    `a source is read-only, and cannot run ${what}: to write, use the sql action`,
    start,
  );
}

function checkMysql(tokens: readonly Token[], comments: readonly Token[]): void {
  // `1into` is two tokens to MySQL.
  const file = tokens.find(
    ({ word }, at) => /^(?:out|dump)file$/.test(word) && tokens[at - 1]?.word.endsWith('into'),
  );
  if (file) throw refuseToRun(`INTO ${file.word.toUpperCase()}`, file);
  const code = comments.find(
    ({ text }) => EXECUTABLE_COMMENT.test(text) && !HARMLESS_COMMENT.test(text),
  );
  if (code) throw new QueryError('a source cannot run a /*! comment: write it as SQL', code.start);
}

function checkSqlite(tokens: readonly Token[]): void {
  const call = tokens.find(
    ({ text }, at) => WRITING_FUNCTION.test(text) && tokens[at + 1]?.word === '(',
  );
  if (call) throw refuseToRun(`${call.text}()`, call);
  // A pragma takes effect when it is compiled, so also under `explain`.
  const [first, ...rest] = tokens.slice(
    tokens.findIndex(({ word }) => !/^(?:explain|query|plan)$/.test(word)),
  );
  const argument = rest.findIndex(({ word }) => word === '=' || word === '(');
  if (first?.word === 'pragma' && argument >= 0) {
    if (!READING_PRAGMA.test(rest[argument - 1]?.word ?? ''))
      throw refuseToRun('a PRAGMA that sets a value', first);
  }
}

/**
 * Throws for a statement that is known not to be a query. Returns false for one that begins with an
 * unknown word, which may be a misspelling that the database can describe better.
 */
export function checkReads(
  tokens: readonly Token[],
  comments: readonly Token[],
  dialect: Dialect,
): boolean {
  const [first] = tokens;
  if (first && OTHER.test(first.word)) throw refuseToRun(first.word.toUpperCase(), first);
  if (dialect === 'mysql') checkMysql(tokens, comments);
  if (dialect === 'sqlite') checkSqlite(tokens);
  return READING.test(first?.word ?? '');
}
