/** What is known of shell text once it is parsed: just enough to place bound values safely. */
import type { Diagnostic } from '../diagnostic.ts';

/** Stands for a binding in the text that is parsed. No script can hold this character. */
export const SLOT = '\0';

export type Quoting = 'bare' | 'double' | 'single' | 'dollar-single';

/** The place of one binding. */
export interface Slot {
  readonly quoting: Quoting;
  /** A `$` or `\` just before the binding, and how many characters of the script spell it. */
  readonly prefix?: { readonly character: string; readonly length: number };
  /** In a here-document, dash and BusyBox ignore a pattern's quotes, so backslashes must do. */
  readonly isUnquotedPattern?: boolean;
  /** Why no variable can stand here. */
  readonly problem?: Diagnostic;
}

export type Part =
  | { readonly kind: 'character'; readonly character: string }
  | { readonly kind: 'slot'; readonly index: number }
  | { readonly kind: 'variable'; readonly name: string }
  /** A command substitution, with the words of its commands. */
  | { readonly kind: 'output'; readonly words: readonly Word[] };

/** A word without its quotes. */
export type Word = readonly Part[];

export interface SimpleCommand {
  readonly words: Word[];
  /** Its here-documents and here-strings. */
  readonly input: Word[];
  readonly pipedFrom?: SimpleCommand;
}

export interface Syntax {
  /** By the index of the binding. One in a comment has no slot. */
  readonly slots: Map<number, Slot>;
  /** Every command at any depth, with `for` and `[[` but no other keyword. */
  readonly commands: SimpleCommand[];
  /** What the syntax itself makes a number, such as the inside of `$(( ))`. */
  readonly arithmetic: Word[];
  readonly subscripts: { readonly array: string; readonly word: Word }[];
  /** The variables whose values are expanded again, as by `${!name}`. */
  readonly indirections: string[];
}

/** The start of an assignment. It captures the variable's name and any subscript. */
export const ASSIGNMENT = /^([A-Za-z_]\w*)(?:\[(.*?)\])?\+?=/s;

export function charactersOf(text: string): Part[] {
  return text.split('').map((character) => ({ kind: 'character', character }));
}

/** A word as text with one character for each part, so that an offset in one fits the other. */
export function spell(word: Word = []): string {
  const spellPart = (part: Part): string => {
    if (part.kind === 'character') return part.character;
    return part.kind === 'slot' ? SLOT : '$';
  };
  return word.map(spellPart).join('');
}

/** A command's words, from the name of its program on. */
export function withoutAssignments(words: readonly Word[]): readonly Word[] {
  const start = words.findIndex((word) => !ASSIGNMENT.test(spell(word)));
  return start < 0 ? [] : words.slice(start);
}
