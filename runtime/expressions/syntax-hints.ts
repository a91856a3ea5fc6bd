/**
 * Hints for syntax borrowed from JavaScript, Python, jq or Jinja: how to write the same in a
 * binding.
 */

const USE_STEPS = `write "x | where('state', 'up')" or "x | sort('-cpu')"; for more, use a pipeline`;
export const NO_CALLS = 'bindings have no functions; use a formatter, as in "x | round(1)"';

/** Patterns to match against an expression that failed to parse, with its quoted text removed. */
const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/=>/, `bindings have no functions; ${USE_STEPS}`],
  [/`/, 'to join text, write it around the bindings: "${{ a }} and ${{ b }}"'],
  [/\sif\s.*\selse\s/, 'to choose, write test ? a : b'],
  [/\s(?:and|or)\s|(?<![\w.])not\s/i, 'write && for and, || for or, and ! for not'],
  [/^\s*\.[a-z]/i, 'a path starts with a name, such as that of a source, and not with a dot'],
  [/^\s*\$\w/, 'a name takes no $; an environment variable is read as env.NAME'],
  [/(?<!\|)\|\s*\w+(?:\s*:|\s+[\w'])/, "a formatter's arguments go in parentheses: round(2)"],
  [/[a-z\]]\.\d/i, 'an index goes in brackets: rows[0]'],
  [/\[[-\d\s]*:[-\d\s]*\]/, 'for part of a list, write "x | first(3)" or "x | last(3)"'],
  [/\{/, 'a binding cannot make a map: write the map in YAML, and bind its values'],
  [
    /\.[a-z]\w* (?!in\b)[a-z]/i,
    "an operator is missing; a field with a space is row['Unit Price']",
  ],
];

export function syntaxHint(source: string): string | undefined {
  const unquoted = source.replace(/"[^"]*"|'[^']*'/g, "''");
  return SYNTAX_HINTS.find(([pattern]) => pattern.test(unquoted))?.[1];
}

/** For each formatter, the names of the same function or filter in other languages. */
const FORMATTER_NAMES: Readonly<Record<string, string>> = {
  length: 'length len count size',
  'fixed(2)': 'fixed tofixed',
  'round(1)': 'round',
  floor: 'floor',
  ceil: 'ceil ceiling',
  abs: 'abs fabs',
  "replace('a', 'b')": 'replace replaceall sub gsub',
  "split(',')": 'split',
  "where('state', 'up')": 'where filter select selectattr find',
  "sort('name')": 'sort sorted tosorted sortby sort_by orderby order_by',
  "sort('-name')": 'reverse',
  number: 'number tolocalestring',
  upper: 'upper uppercase touppercase upcase',
  lower: 'lower lowercase tolowercase downcase',
  trim: 'trim strip',
  "join(', ')": 'join',
  "contains('a')": 'contains includes',
  "pluck('name')": 'pluck map',
  'first(3)': 'first slice head limit take',
  avg: 'avg mean average',
  sum: 'sum add total reduce',
  json: 'json stringify tojson',
  "date('HH:mm')": 'date strftime',
};
const GROUP_WORDS = /^(?:group_?by|unique)$/;

/** Suggests the equivalent of another language's function or filter. */
export function functionHint(name: string): string | undefined {
  const word = name.toLowerCase();
  if (word === 'default') return 'for a fallback, write "x ?? 0"';
  if (GROUP_WORDS.test(word)) return "to group rows, use a group step in their source's pipeline";
  const found = Object.entries(FORMATTER_NAMES).find(([, all]) => all.split(' ').includes(word));
  return found && `write "x | ${found[0]}"`;
}

/** Returns a hint if a `date` pattern uses the syntax of strftime or Java. */
export function datePatternHint(pattern: string): string | undefined {
  const [foreign] = /%[A-Za-z]|yy|(?<!d)dd(?!d)/.exec(pattern.replace(/\[[^\]]*\]/g, '')) ?? [];
  return foreign
    ? `"${foreign}" is shown as it is: write a pattern such as YYYY-MM-DD HH:mm:ss`
    : undefined;
}
