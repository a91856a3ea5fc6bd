/** What a filter or a search says: terms, all of which must hold. */

import { nearest, unknown } from '../../expressions/mistake.ts';
import { messageOf } from '../../formats/data-error.ts';
import { compares, equals, type Test, type Vocabulary } from './condition.ts';
import type { Entry } from './entry.ts';
import { findLevel } from './levels.ts';
import { Pattern } from './pattern.ts';
import type { Sieve } from './timeline.ts';

export interface Query {
  readonly isEmpty: boolean;
  readonly sift: Sieve;
  /** The pieces of an entry to highlight, in lower case. */
  marks(entry: Entry): string[];
  /** Why one of its terms is being left out, or finds nothing. */
  problem(): string | undefined;
}

/** Why a term may be finding nothing. */
type Doubt = () => string | undefined;

type Term =
  | { readonly kind: 'test'; readonly test: Test; readonly mark?: string; readonly doubt?: Doubt }
  | { readonly kind: 'pattern'; readonly pattern: Pattern; readonly isNot: boolean }
  | { readonly kind: 'invalid'; readonly problem: string };

const TERM = new RegExp(
  String.raw`(?<not>[-!](?!-))?(?:/(?<pattern>(?:\\.|[^\\/])+)/(?!\S)` +
    String.raw`|(?<name>[A-Za-z_@][\w.@-]{0,1000})(?<order>!=|[<>]=?|=)(?<value>"[^"]*"?|\S*)` +
    String.raw`|(?<word>"[^"]*"?|\S+))`,
  'g',
);

const unquoted = (text: string): string => text.replace(/^"([^"]*)"?$/, '$1');

function testTerm(test: Test, isNot: boolean, mark?: string, doubt?: Doubt): Term {
  return isNot
    ? { kind: 'test', test: (entry) => !test(entry), doubt }
    : { kind: 'test', test, mark, doubt };
}

/** Whether a word is a level, or may be one by the time that it has been typed. */
function mayBeLevel(word: string, isUnfinished: boolean, { levels }: Vocabulary): boolean {
  const isStart = isUnfinished && [...levels.keys()].some((name) => name.startsWith(word));
  return isStart || findLevel(levels, word) !== undefined;
}

/** A log may have levels of its own, so a word that is close to a known one is wrong only while no record has it. */
function misspeltTerm(test: Test, isNot: boolean, mark: string, problem: string): Term {
  let isInLog = false;
  const watched: Test = (entry) => {
    const holds = test(entry);
    isInLog ||= holds;
    return holds;
  };
  return testTerm(watched, isNot, mark, () => (isInLog ? undefined : problem));
}

/** `isUnfinished` takes the value that is being typed for the start of one. */
function termOf(match: RegExpExecArray, isUnfinished: boolean, vocabulary: Vocabulary): Term[] {
  const { not, pattern, name, order = '=', value = '', word = '' } = match.groups ?? {};
  const isNot = (not !== undefined) !== (order === '!=');
  if (pattern !== undefined) {
    try {
      return [{ kind: 'pattern', pattern: new Pattern(pattern), isNot }];
    } catch (error) {
      return [{ kind: 'invalid', problem: messageOf(error) }];
    }
  }
  const text = unquoted(name === undefined ? word : value).toLowerCase();
  if (text === '' || word === '-' || word === '!') return [];
  if (name === undefined) return [testTerm((entry) => entry.text.includes(text), isNot, text)];
  const { levels } = vocabulary;
  const isUnknown = name === 'level' && !mayBeLevel(text, isUnfinished, vocabulary);
  const problem = isUnknown ? unknown('level', text, levels.keys()) : undefined;
  if (/^[<>]/.test(order)) {
    if (problem) return [{ kind: 'invalid', problem }];
    const isHalfTyped = name === 'level' && !findLevel(levels, text);
    return isHalfTyped ? [] : [testTerm(compares(name, order, text, vocabulary), isNot)];
  }
  const parts = `${text}${isUnfinished ? '*' : ''}`.split('*');
  const mark = `${name.toLowerCase()}=${parts[0]}`;
  const test = equals(name, parts, vocabulary);
  const isMisspelt = problem && !text.includes('*') && nearest(text, levels.keys());
  return [isMisspelt ? misspeltTerm(test, isNot, mark, problem) : testTerm(test, isNot, mark)];
}

function queryOf(terms: readonly Term[]): Query {
  const tests = terms.filter((term) => term.kind === 'test');
  const patterns = terms.filter((term) => term.kind === 'pattern');
  const words = tests.flatMap(({ mark }) => mark ?? []);
  const invalid = terms.find((term) => term.kind === 'invalid');
  return {
    isEmpty: tests.length + patterns.length === 0,
    sift(entries) {
      let passed = entries;
      for (const { test } of tests) passed = passed.filter(test);
      for (const { pattern, isNot } of patterns) passed = pattern.sift(passed, isNot);
      return passed;
    },
    marks: (entry) => [
      ...words,
      ...patterns.flatMap(({ pattern }) => pattern.marks.get(entry) ?? []),
    ],
    problem() {
      const isTooSlow = patterns.some(({ pattern }) => pattern.isTooSlow);
      if (isTooSlow) return 'the pattern takes too long, and is left out';
      return invalid?.problem ?? tests.map(({ doubt }) => doubt?.()).find(Boolean);
    },
  };
}

export function parseQuery(text: string, isTyping: boolean, vocabulary: Vocabulary): Query {
  const terms = [...text.matchAll(TERM)].flatMap((match) =>
    termOf(match, isTyping && match.index + match[0].length === text.length, vocabulary),
  );
  return queryOf(terms);
}

/** Fields and the values that they must have. These are data, so nothing in them is special. */
export function fieldQuery(
  values: Readonly<Record<string, string>>,
  vocabulary: Vocabulary,
): Query {
  const given = Object.entries(values).filter(([, value]) => value !== '');
  return queryOf(given.map(([name, value]) => testTerm(equals(name, [value], vocabulary), false)));
}
