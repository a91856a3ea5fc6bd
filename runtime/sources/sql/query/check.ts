/** Checks a query when its dashboard loads, before any server has said how it reads SQL. */
import { bindingSpans } from '../../../expressions/template.ts';
import { parseQuery } from './parse.ts';
import type { Dialect, QueryError, Syntax } from './tokens.ts';

/** Each dialect's usual settings come first. */
const SYNTAXES: readonly Syntax[] = [
  { dialect: 'postgres', hasBackslashEscapes: false, hasDoubleQuotedStrings: false },
  { dialect: 'postgres', hasBackslashEscapes: true, hasDoubleQuotedStrings: false },
  { dialect: 'sqlite', hasBackslashEscapes: false, hasDoubleQuotedStrings: false },
  { dialect: 'mysql', hasBackslashEscapes: true, hasDoubleQuotedStrings: true },
  { dialect: 'mysql', hasBackslashEscapes: false, hasDoubleQuotedStrings: true },
  { dialect: 'mysql', hasBackslashEscapes: true, hasDoubleQuotedStrings: false },
];

/** Finds none if some server could accept the query. Without a dialect, that may be of any kind. */
export function findMistakes(
  text: string,
  dialect: Dialect | undefined,
  canWrite: boolean,
): readonly QueryError[] {
  const query = { text, spans: bindingSpans(text) };
  let usual: readonly QueryError[] | undefined;
  for (const syntax of SYNTAXES.filter((each) => !dialect || each.dialect === dialect)) {
    const { mistakes } = parseQuery(query, syntax, canWrite);
    if (mistakes.length === 0) return [];
    usual ??= mistakes;
  }
  return usual ?? [];
}
