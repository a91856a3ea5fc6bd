/** Finds the bindings that stand where a database takes no parameter. */
import type { Token } from './tokens.ts';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const BEFORE_NAME = words('. :: as collate into join table truncate update');
const CLAUSES = words(
  'select from where by having limit offset fetch set values returning union intersect except window',
);
/** After one of these in the same brackets, `from` begins a list of tables, unlike `extract(… from`. */
const STATEMENTS = words('select delete update show');
const OPERATORS = words(
  'and or xor not is in like ilike rlike regexp glob match escape between to div mod zone from interval binary',
);
const AFTER_SORT_KEY = words(
  ', ) ; asc desc nulls collate limit offset fetch having order window union for rows range with',
);

const NAME = 'a binding is sent as a value, and cannot be a name or a keyword';

/** The clause that each token is in, within its own brackets. */
export function clausesOf(tokens: readonly Token[]): string[] {
  const outer: { clause: string; isStatement: boolean }[] = [];
  let level = { clause: '', isStatement: false };
  return tokens.map(({ word }, at) => {
    if (word === '(' || word === '[') {
      outer.push(level);
      level = { clause: '', isStatement: false };
    } else if (word === ')' || word === ']') level = outer.pop() ?? level;
    level.isStatement ||= STATEMENTS.has(word);
    const isOperator = word === 'from' && (!level.isStatement || isDistinctFrom(tokens, at));
    if (CLAUSES.has(word) && !isOperator) level.clause = word;
    return isOperator ? '' : level.clause;
  });
}

function isDistinctFrom(tokens: readonly Token[], at: number): boolean {
  return tokens[at - 1]?.word === 'distinct' && /^(?:is|not)$/.test(tokens[at - 2]?.word ?? '');
}

function isOperand({ kind, word }: Token): boolean {
  return kind === 'symbol' ? word === ')' : !OPERATORS.has(word);
}

/** Says why the token at `at`, which has a binding, cannot be a parameter. Undefined if it can. */
export function describeMisplaced(
  tokens: readonly Token[],
  clauses: readonly string[],
  at: number,
): string | undefined {
  const [before, token, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (token?.kind === 'name')
    return `${NAME}${token.text.startsWith('"') ? ': for text, use \' in place of "' : ''}`;
  if (!before || !token) return 'a binding is sent as a value, and cannot be the statement itself';
  if (before.word === 'do')
    return 'a block of code takes no parameters, so it cannot hold a binding';
  const isJoined = (left: Token, right?: Token): boolean =>
    left.end === right?.start && left.kind !== 'symbol' && right.kind !== 'symbol';
  if (token.kind === 'binding' && (isJoined(before, token) || isJoined(token, after)))
    return `${NAME}, or a part of one: to join it to text, put both in one string`;
  if (before.kind === 'string' || after?.kind === 'string')
    return 'a binding cannot stand beside a string: put it within the quotes';

  const clause = clauses[at - 1];
  const beginsItem = before.word === ',' || before.word === clause;
  const endsKey = after === undefined || AFTER_SORT_KEY.has(after.word);
  const isDirection = token.kind === 'binding' && isOperand(before);
  if (clause === 'by' && endsKey && (beginsItem || isDirection))
    return `${NAME}: choose between columns with case, or sort the rows with a pipeline`;
  const isFileName = tokens[0]?.word === 'vacuum';
  const isName =
    (BEFORE_NAME.has(before.word) && !isFileName) ||
    (beginsItem && (clause === 'from' || clause === 'set')) ||
    after?.word === '.' ||
    after?.word === '(';
  return isName ? NAME : undefined;
}
