/** Parses a filter or a search: a list of terms, all of which must match. */

import { closestMatch, describeUnknown } from '../../expressions/suggestions.ts';
import { messageOf } from '../../formats/data-error.ts';
import { compares, equals, type Predicate, type Vocabulary } from './condition.ts';
import type { Entry } from './entry.ts';
import type { EntryFilter } from './entry-buffer.ts';
import { findLevel } from './levels.ts';
import { Pattern } from './pattern.ts';

export interface Query {
  readonly isEmpty: boolean;
  readonly filter: EntryFilter;
  /** The substrings of an entry to highlight, in lower case. */
  marks(entry: Entry): string[];
  /** Why one of the terms is ignored, or matches nothing. */
  problem(): string | undefined;
}

/** Returns a warning if a term seems to be a mistake. */
type Warning = () => string | undefined;

type Term =
  | {
      readonly kind: 'test';
      readonly test: Predicate;
      readonly mark?: string;
      readonly warning?: Warning;
    }
  | { readonly kind: 'pattern'; readonly pattern: Pattern; readonly isNegated: boolean }
  | { readonly kind: 'invalid'; readonly problem: string };

const TERM = new RegExp(
  String.raw`(?<not>[-!](?!-))?(?:/(?<pattern>(?:\\.|[^\\/])+)/(?!\S)` +
    String.raw`|(?<name>[A-Za-z_@][\w.@-]{0,1000})(?<operator>!=|[<>]=?|=)(?<value>"[^"]*"?|\S*)` +
    String.raw`|(?<word>"[^"]*"?|\S+))`,
  'g',
);

const unquoted = (text: string): string => text.replace(/^"([^"]*)"?$/, '$1');

function testTerm(test: Predicate, isNegated: boolean, mark?: string, warning?: Warning): Term {
  return isNegated
    ? { kind: 'test', test: (entry) => !test(entry), warning }
    : { kind: 'test', test, mark, warning };
}

/** Whether a word is a level, or the start of one that is still being typed. */
function mayBeLevel(word: string, isUnfinished: boolean, { levels }: Vocabulary): boolean {
  const isStart = isUnfinished && [...levels.keys()].some((name) => name.startsWith(word));
  return isStart || findLevel(levels, word) !== undefined;
}

/**
 * A log may have levels of its own, so a word that is close to a known level is reported as
 * misspelt only while no record has it.
 */
function misspeltTerm(test: Predicate, isNegated: boolean, mark: string, problem: string): Term {
  let isInLog = false;
  const watched: Predicate = (entry) => {
    const holds = test(entry);
    isInLog ||= holds;
    return holds;
  };
  return testTerm(watched, isNegated, mark, () => (isInLog ? undefined : problem));
}

/** With `isUnfinished`, the value is still being typed, and matches as a prefix. */
function termOf(match: RegExpExecArray, isUnfinished: boolean, vocabulary: Vocabulary): Term[] {
  const { not, pattern, name, operator = '=', value = '', word = '' } = match.groups ?? {};
  const isNegated = (not !== undefined) !== (operator === '!=');
  if (pattern !== undefined) {
    try {
      return [{ kind: 'pattern', pattern: new Pattern(pattern), isNegated }];
    } catch (error) {
      return [{ kind: 'invalid', problem: messageOf(error) }];
    }
  }
  const text = unquoted(name === undefined ? word : value).toLowerCase();
  if (text === '' || word === '-' || word === '!') return [];
  if (name === undefined) return [testTerm((entry) => entry.text.includes(text), isNegated, text)];
  const { levels } = vocabulary;
  const isUnknown = name === 'level' && !mayBeLevel(text, isUnfinished, vocabulary);
  const problem = isUnknown ? describeUnknown('level', text, levels.keys()) : undefined;
  if (/^[<>]/.test(operator)) {
    if (problem) return [{ kind: 'invalid', problem }];
    const isHalfTyped = name === 'level' && !findLevel(levels, text);
    return isHalfTyped
      ? []
      : [
          testTerm(
            compares(name, operator, name === 'level' ? text : unquoted(value), vocabulary),
            isNegated,
          ),
        ];
  }
  const parts = `${text}${isUnfinished ? '*' : ''}`.split('*');
  const mark = `${name.toLowerCase()}=${parts[0]}`;
  const test = equals(name, parts, vocabulary);
  const isMisspelt = problem && !text.includes('*') && closestMatch(text, levels.keys());
  return [
    isMisspelt ? misspeltTerm(test, isNegated, mark, problem) : testTerm(test, isNegated, mark),
  ];
}

function queryOf(terms: readonly Term[]): Query {
  const tests = terms.filter((term) => term.kind === 'test');
  const patterns = terms.filter((term) => term.kind === 'pattern');
  const words = tests.flatMap(({ mark }) => mark ?? []);
  const invalid = terms.find((term) => term.kind === 'invalid');
  return {
    isEmpty: tests.length + patterns.length === 0,
    filter(entries) {
      let passed = entries;
      for (const { test } of tests) passed = passed.filter(test);
      for (const { pattern, isNegated } of patterns) passed = pattern.filter(passed, isNegated);
      return passed;
    },
    marks: (entry) => [
      ...words,
      ...patterns.flatMap(({ pattern }) => pattern.marks.get(entry) ?? []),
    ],
    problem() {
      const isTooSlow = patterns.some(({ pattern }) => pattern.isTooSlow);
      if (isTooSlow) return 'the pattern takes too long, and is left out';
      return invalid?.problem ?? tests.map(({ warning }) => warning?.()).find(Boolean);
    },
  };
}

export function parseQuery(text: string, isTyping: boolean, vocabulary: Vocabulary): Query {
  const terms = [...text.matchAll(TERM)].flatMap((match) =>
    termOf(match, isTyping && match.index + match[0].length === text.length, vocabulary),
  );
  return queryOf(terms);
}

/**
 * A query for fields with exact values. The values are data, so no character in them is special.
 */
export function fieldQuery(
  values: Readonly<Record<string, string>>,
  vocabulary: Vocabulary,
): Query {
  const given = Object.entries(values).filter(([, value]) => value !== '');
  return queryOf(given.map(([name, value]) => testTerm(equals(name, [value], vocabulary), false)));
}
