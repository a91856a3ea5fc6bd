/** What loading does for a dashboard that has SQL: it checks the queries, and finds the passwords. */
import type { WrittenQuery } from '../../config/compile-context.ts';
import { narrow, type Place, type Problems } from '../../config/problem.ts';
import { type Tree, toPlain } from '../../config/tree.ts';
import { bindingSpans } from '../../expressions/template.ts';
import { findPasswords } from '../../formats/database-passwords.ts';
import { leavesOf } from '../../formats/mask.ts';
import { toText } from '../../screen/text.ts';
import { percentDecode } from '../../sources/http/login.ts';
import { dialectOf } from '../../sources/sql/address.ts';
import { findMistakes } from '../../sources/sql/query/check.ts';

type Vars = ReadonlyMap<string, unknown>;

/** The value of the var that a text begins with. */
function leadingVar(text: string, vars: Vars): string | undefined {
  const [, name = ''] = /^\$\{\{\s*vars\.(\w+)\s*\}\}/.exec(text) ?? [];
  return vars.has(name) ? toText(vars.get(name)) : undefined;
}

/** The place of an offset in a query. YAML folds lines, so the file's own offsets differ. */
function placeOf({ text, place }: WrittenQuery, offset: number): Place {
  const index = bindingSpans(text).findIndex(({ start }) => start === offset);
  const span = bindingSpans(place.file.text.slice(place.start, place.end))[index];
  if (span) return { ...place, start: place.start + span.start, end: place.start + span.end };
  return narrow(place, /^\S+/.exec(text.slice(offset))?.[0]);
}

export function checkQueries(
  queries: readonly WrittenQuery[],
  vars: Vars,
  problems: Problems,
): void {
  for (const query of queries) {
    const { text, database, canWrite } = query;
    const address = leadingVar(database, vars) ?? database;
    const dialect = /^(?:\$\{\{|$)/.test(address) ? undefined : dialectOf(address);
    for (const { offset = 0, message } of findMistakes(text, dialect, canWrite))
      problems.error(placeOf(query, offset), message);
  }
}

/** The texts to mask so that no URL in the file, a var or the environment shows its password. */
export function passwordsToMask(written: Tree, vars: Vars, env: object): string[] {
  const texts = [...leavesOf([toPlain(written), ...vars.values(), Object.values(env)])]
    .flatMap((leaf) => (typeof leaf === 'string' ? findPasswords(leaf) : []))
    .flatMap(({ text, delimited }) =>
      text.includes('${{') ? (leadingVar(text, vars) ?? []) : [delimited, percentDecode(delimited)],
    );
  return [...new Set(texts)];
}
