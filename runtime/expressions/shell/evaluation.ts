/**
 * Finds the bound values that the shell evaluates however they are quoted. bash reads a number or a
 * variable's name as an expression, and runs the command in `a[$(command)]`.
 */
import {
  ASSIGNMENT,
  type Part,
  SLOT,
  type Syntax,
  spell,
  type Word,
  withoutAssignments,
} from './syntax.ts';
import { type Assignment, assignmentsIn, DECLARING_BUILTINS, traceOrigins } from './variables.ts';

export interface Evaluated {
  /** The bindings that stand in arithmetic, each with the character before it. */
  readonly numbers: ReadonlyMap<number, string>;
  /** The bindings that may be evaluated, as a variable's name or by way of a variable. */
  readonly indirect: ReadonlySet<number>;
}

/** What the builtins of a script do with their arguments. */
interface Uses {
  readonly arithmetic: Word[];
  /** Words that are read as a variable's name, or as the elements of an array. */
  readonly names: Word[];
  /** The flags that each variable is declared with, such as `i` for an integer. */
  readonly flags: Map<string, string>;
  /** Variables that are filled from input, which any binding may be part of. */
  readonly filled: Set<string>;
}

const BLANK: Part = { kind: 'character', character: ' ' };
const COMPARISON = /^-(?:eq|ne|lt|le|gt|ge)$/;
/** Variables that the shell fills from arguments or input. */
const AUTOMATIC = /^(?:\d+|[@*]|REPLY|OPTARG|MAPFILE|BASH_REMATCH|_)$/;
/** Variables that bash declares as integers itself. */
const INTEGER_VARIABLES = ['HISTCMD', 'OPTIND', 'RANDOM', 'SRANDOM'];
/** The options of `read` that take text, not a name. */
const READ_OPTION = /^-\w*[dinNptu]$/;

function noteDeclaration(args: readonly Word[], { names, flags }: Uses): void {
  const options = args.map(spell).filter((text) => text.startsWith('-'));
  for (const word of args) {
    const text = spell(word);
    const [start = text, name = text] = ASSIGNMENT.exec(text) ?? /^[^=]*=/.exec(text) ?? [];
    names.push(word.slice(0, start.length));
    flags.set(name, (flags.get(name) ?? '') + options.join(''));
    // `declare -a list="$text"` parses the text, if it is in parentheses.
    if (/[aA]/.test(flags.get(name) ?? '') && text[start.length] !== ' ') names.push(word);
  }
}

function noteCommand(words: readonly Word[], uses: Uses): void {
  const all = withoutAssignments(words);
  const isPrefixed = ['command', 'builtin'].includes(spell(all[0]));
  const [program, ...args] = all.slice(isPrefixed ? 1 : 0);
  const name = spell(program);
  const texts = args.map(spell);
  const after = (pattern: RegExp): Word[] =>
    args.filter((_, at) => pattern.test(texts[at - 1] ?? ''));
  const fill = (targets: readonly Word[]): void => {
    for (const target of targets) {
      uses.names.push(target);
      uses.filled.add(spell(target));
    }
  };
  if (name === 'let') uses.arithmetic.push(args.flatMap((word) => [...word, BLANK]));
  if (name === '[[') {
    const isOperand = (at: number): boolean =>
      [texts[at - 1], texts[at + 1]].some((text) => COMPARISON.test(text ?? ''));
    for (const [at, word] of args.entries()) if (isOperand(at)) uses.arithmetic.push(word);
  }
  if (['[[', '[', 'test'].includes(name)) uses.names.push(...after(/^-[vR]$/));
  if (name === 'unset') uses.names.push(args.flat());
  if (name === 'wait') fill(after(/^-\w*p$/));
  if (name === 'getopts') fill(args.slice(1, 2));
  if (['read', 'mapfile', 'readarray'].includes(name)) {
    const values = name === 'read' ? after(READ_OPTION) : [];
    fill(args.filter((word) => !values.includes(word)));
  }
  if (name === 'printf') {
    const [first = ''] = texts;
    if (first === '-v') fill(args.slice(1, 2));
    // A bound format can be `-vNAME`, if another argument follows to be the format.
    else if (first.startsWith('-v') || (first.startsWith(SLOT) && args.length > 1))
      fill(args.slice(0, 2));
  }
  if (DECLARING_BUILTINS.includes(name)) noteDeclaration(args, uses);
}

/** In arithmetic, a variable is read without a `$`. */
function withBareVariables(word: Word): Word {
  const names = spell(word).match(/[A-Za-z_]\w*/g) ?? [];
  return [...word, ...names.map((name): Part => ({ kind: 'variable', name }))];
}

/** Another script's variables matter to this one, but its bindings are numbered on their own. */
function withoutSlots(word: Word): Word {
  return word.flatMap((part): Part[] => {
    if (part.kind === 'output') return [{ ...part, words: part.words.map(withoutSlots) }];
    return part.kind === 'slot' ? [] : [part];
  });
}

/** The words that a script evaluates, given the declarations of all that its shell runs. */
function evaluatedWords(syntax: Syntax, uses: Uses): { numbers: Word[]; others: Word[] } {
  const has = (name: string, flag: string): boolean =>
    uses.flags.get(name)?.includes(flag) === true;
  const assignedTo = (flag: string): Word[] =>
    assignmentsIn(syntax).flatMap(({ name, value }) => (has(name, flag) ? [value] : []));
  const indexes = syntax.subscripts.flatMap(({ array, word }) => (has(array, 'A') ? [] : [word]));
  const own = usesOf([syntax]);
  const numbers = [...syntax.arithmetic, ...own.arithmetic, ...indexes, ...assignedTo('i')];
  const indirections = syntax.indirections.map((name): Word => [{ kind: 'variable', name }]);
  return { numbers, others: [...own.names, ...assignedTo('n'), ...indirections] };
}

function usesOf(scripts: readonly Syntax[]): Uses {
  const flags = new Map(INTEGER_VARIABLES.map((name) => [name, 'i']));
  const uses: Uses = { arithmetic: [], names: [], flags, filled: new Set() };
  for (const { words } of scripts.flatMap(({ commands }) => commands)) noteCommand(words, uses);
  return uses;
}

/** `related` are the other scripts that the same shell runs, and so share its variables. */
export function findEvaluated(syntax: Syntax, related: readonly Syntax[]): Evaluated {
  const uses = usesOf([syntax, ...related]);
  const own = evaluatedWords(syntax, uses);
  const numbers = new Map<number, string>();
  for (const word of own.numbers) {
    const text = spell(word);
    for (const [at, part] of word.entries())
      if (part.kind === 'slot') numbers.set(part.index, text.charAt(at - 1));
  }

  const flatten = ({ numbers, others }: typeof own): Word[] => [
    ...numbers.map(withBareVariables),
    ...others,
  ];
  const theirs = related.flatMap((script) => flatten(evaluatedWords(script, uses)));
  const assignments: Assignment[] = [
    ...assignmentsIn(syntax),
    ...related
      .flatMap(assignmentsIn)
      .map(({ name, value }) => ({ name, value: withoutSlots(value) })),
  ];
  const { slots, variables } = traceOrigins(
    [...flatten(own), ...theirs.map(withoutSlots)],
    assignments,
    true,
  );
  const isFromAnywhere =
    [...variables].some((name) => uses.filled.has(name) || AUTOMATIC.test(name)) ||
    [...uses.filled].some((name) => uses.flags.get(name)?.includes('i'));
  return { numbers, indirect: isFromAnywhere ? new Set(syntax.slots.keys()) : slots };
}
