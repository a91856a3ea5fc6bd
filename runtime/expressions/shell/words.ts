/** Reads the words of shell text: quotes, expansions and substitutions. */
import { Scanner } from './scanner.ts';
import { charactersOf, type Part, type Quoting, SLOT, type Word } from './syntax.ts';

/** How a stretch of text is read. */
interface Mode {
  readonly quoting: 'bare' | 'double';
  /** The characters that end it. */
  readonly until: string;
  /** Brackets that nest, so that the closing one does not end it too soon. */
  readonly brackets?: '()' | '[]';
  readonly isHeredoc?: boolean;
}

const PARAMETER = /[A-Za-z_]\w*|[\d@*#?$!-]/y;
const BRACED_PARAMETER = /\w+|[@*#?$!-]/y;
const BOUND_NAME = {
  message: "a binding cannot be a shell variable's name: to read one, use printenv",
};

export function readParts(scanner: Scanner, mode: Mode): Part[] {
  return scanner.nested(() => {
    const parts: Part[][] = [];
    let depth = 0;
    while (!scanner.isDone && (depth > 0 || !mode.until.includes(scanner.peek()))) {
      if (scanner.peek() === mode.brackets?.[0]) depth++;
      if (scanner.peek() === mode.brackets?.[1]) depth--;
      parts.push(readToken(scanner, mode));
    }
    return parts.flat();
  });
}

function readToken(scanner: Scanner, mode: Mode): Part[] {
  const { quoting } = mode;
  const character = scanner.peek();
  if (character === SLOT) return [scanner.takeSlot({ quoting })];
  if ('$\\'.includes(character) && scanner.peek(1) === SLOT)
    return [scanner.takeSlot({ quoting }, true)];
  if (scanner.take('\\\n')) return [];
  if (scanner.take('\\')) return [scanner.takeCharacter()];
  if (scanner.take('`')) return [readBackquotes(scanner, quoting === 'double' && !mode.isHeredoc)];
  if (quoting === 'bare' && scanner.take("'")) return readSingleQuotes(scanner, 'single');
  if (quoting === 'bare' && scanner.take("$'")) return readSingleQuotes(scanner, 'dollar-single');
  // In a here-document's own text, a double quote is an ordinary character.
  if (!(mode.isHeredoc && quoting === 'double') && scanner.take('"')) {
    const parts = readParts(scanner, { quoting: 'double', until: '"' });
    scanner.take('"');
    return parts;
  }
  return character === '$' ? readExpansion(scanner, mode) : [scanner.takeCharacter()];
}

function readSingleQuotes(scanner: Scanner, quoting: Quoting): Part[] {
  const parts: Part[] = [];
  // After a binding, `$'` is needed only for escapes. Without it, a shell that lacks it adds no `$`.
  const slotQuoting = (): Quoting => (scanner.match(/\\?\0[^'\\]*'/y) ? 'single' : quoting);
  while (!scanner.isDone && !scanner.take("'")) {
    const isEscape = quoting === 'dollar-single' && scanner.peek() === '\\';
    if (scanner.peek(isEscape ? 1 : 0) === SLOT) {
      parts.push(scanner.takeSlot({ quoting: slotQuoting() }, isEscape));
    } else {
      if (isEscape) scanner.at++;
      parts.push(scanner.takeCharacter());
    }
  }
  return parts;
}

/** Reads the commands of a substitution, whose opening has been taken. */
export function readOutput(scanner: Scanner): Part {
  const { syntax, readCommands } = scanner.state;
  const first = syntax.commands.length;
  readCommands(scanner);
  const commands = syntax.commands.slice(first);
  return { kind: 'output', words: commands.flatMap(({ words, input }) => [...words, ...input]) };
}

/** The shell takes one level of backslashes off the text between backquotes, and then parses it. */
function readBackquotes(scanner: Scanner, isInDoubleQuotes: boolean): Part {
  const backslash = isInDoubleQuotes ? /\\(?=[$`\\"])/y : /\\(?=[$`\\])/y;
  const offsets: number[] = [];
  let text = '';
  while (!scanner.isDone && !scanner.take('`')) {
    offsets.push(scanner.origin(scanner.at));
    scanner.take(backslash);
    text += scanner.text.charAt(scanner.at++);
  }
  return readOutput(new Scanner(text, scanner.state, (at) => offsets[at] ?? -1));
}

/** Whether `((` is here and ends in `))`. Otherwise it is two subshells, as in `((a); b)`. */
function isAtDoubleParentheses({ text, at }: Scanner): boolean {
  if (!text.startsWith('((', at)) return false;
  let depth = 0;
  for (let end = at + 1; end < text.length; end++) {
    if (text[end] === '(') depth++;
    if (text[end] === ')' && --depth === 0) return text[end + 1] === ')';
  }
  return true;
}

/** Reads `(( … ))`, if that is here. */
export function readArithmetic(scanner: Scanner): boolean {
  if (!isAtDoubleParentheses(scanner)) return false;
  scanner.take('((');
  const word = readParts(scanner, { quoting: 'double', until: ')', brackets: '()' });
  scanner.state.syntax.arithmetic.push(word);
  scanner.take('))');
  return true;
}

/** Reads to the end of `[ … ]`, whose opening has been taken. */
export function readBrackets(scanner: Scanner, quoting: Mode['quoting']): Word {
  const word = readParts(scanner, { quoting, until: ']', brackets: '[]' });
  scanner.take(']');
  return word;
}

/** Reads what starts with `$`. Arithmetic gives digits whatever is in it, so `0` stands for it. */
function readExpansion(scanner: Scanner, mode: Mode): Part[] {
  scanner.take('$');
  if (readArithmetic(scanner)) return charactersOf('0');
  if (scanner.take('(')) return [readOutput(scanner)];
  if (scanner.match(/\[[^\]"'\n]*\]/y)) {
    scanner.take('[');
    scanner.state.syntax.arithmetic.push(readBrackets(scanner, 'double'));
    return charactersOf('0');
  }
  if (scanner.take('{')) {
    const parts = scanner.nested(() => readParameter(scanner, mode));
    scanner.take('}');
    return parts;
  }
  const name = scanner.take(PARAMETER);
  return name === undefined ? charactersOf('$') : [{ kind: 'variable', name }];
}

/** Reads the inside of `${ … }`, and returns the parts that can be in its result. */
function readParameter(scanner: Scanner, mode: Mode): Part[] {
  const { syntax } = scanner.state;
  const { isHeredoc } = mode;
  const sigil = scanner.take(/[#!](?=[\w\0])/y);
  const name = scanner.take(BRACED_PARAMETER) ?? '';
  if (scanner.peek() === SLOT) scanner.takeSlot({ quoting: 'bare', problem: BOUND_NAME });
  if (scanner.take('['))
    syntax.subscripts.push({ array: name, word: readBrackets(scanner, 'bare') });
  if (sigil === '!' || scanner.match(/@P/y)) syntax.indirections.push(name);
  const value: Part[] = sigil === '#' ? charactersOf('0') : [{ kind: 'variable', name }];
  // The result is the variable or the word, so a blank keeps them apart.
  if (scanner.take(/:?[-=?+]/y)) {
    const word = readParts(scanner, { quoting: mode.quoting, isHeredoc, until: '}' });
    return [...value, ...charactersOf(' '), ...word];
  }
  if (scanner.take(':')) {
    syntax.arithmetic.push(readParts(scanner, { quoting: 'double', until: '}' }));
    return value;
  }
  // Double quotes round the whole expansion do not quote its pattern, nor its replacement.
  const until = scanner.take(/\/\/?/y) ? '/}' : '}';
  const pattern = readParts(scanner, { quoting: 'bare', isHeredoc, until });
  if (isHeredoc) scanner.amendSlots(pattern, { isUnquotedPattern: true });
  return [...value, ...readParts(scanner, { quoting: 'bare', until: '}' })];
}
