/** Finds the passwords in the database URLs within a text. A URL may be malformed, or have bindings. */

/** A binding, which may hold spaces, or any character of a URL. */
const CHARACTER = String.raw`(?:\$\{\{[^{}\n]*\}\}|(?!\?[\w-]+=|://)\S)`;
const SCHEME = String.raw`\b(?:postgres(?:ql)?|mysql|mariadb)(?:\+\w+)?://`;
const IS_URL = new RegExp(`^${SCHEME}`, 'i');
const IN_LOGIN = new RegExp(`${SCHEME}[^\\n:/]*:(${CHARACTER}+)@`, 'dgi');
const IN_PARAMETER = new RegExp(
  String.raw`${SCHEME}[^\n]*?[?&]password=((?:\$\{\{[^{}\n]*\}\}|[^\s&"'])+)`,
  'dgi',
);

export interface WrittenPassword {
  readonly text: string;
  readonly start: number;
  /** With the punctuation around it, which tells the password `postgres` from that word elsewhere. */
  readonly delimited: string;
}

export function findPasswords(text: string): WrittenPassword[] {
  // A text that is one URL does not end at a space.
  const joined = IS_URL.test(text) ? text.replaceAll(' ', '_') : text;
  const find = (pattern: RegExp, before: string, after: string): WrittenPassword[] =>
    [...joined.matchAll(pattern)].map(({ indices }) => {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      const password = text.slice(start, end);
      return { text: password, start, delimited: before + password + after };
    });
  return [...find(IN_LOGIN, ':', '@'), ...find(IN_PARAMETER, '=', '')];
}

/** Replaces each character of a password that is not a binding, so that no column moves. */
export function blankPasswords(line: string): string {
  return findPasswords(line)
    .filter(({ text }) => !text.includes('${{'))
    .reduce(
      (result, { text, start }) =>
        result.slice(0, start) + '*'.repeat(text.length) + result.slice(start + text.length),
      line,
    );
}
