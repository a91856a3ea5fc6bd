/**
 * Parses POSIX shell text, with bash's additions. It accepts any text: reporting a syntax error is
 * left to the shell.
 */
import { Scanner, TooDeep } from './scanner.ts';
import {
  ASSIGNMENT,
  charactersOf,
  type Part,
  type SimpleCommand,
  SLOT,
  type Syntax,
  spell,
  type Word,
} from './syntax.ts';
import { readArithmetic, readBrackets, readOutput, readParts } from './words.ts';

const WORD_ENDS = ' \t\n;&|<>()';
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![^${WORD_ENDS}])`, 'y');

/** Keywords that change nothing about how the next word is read. */
const PLAIN_KEYWORD = keyword(
  String.raw`if|then|elif|else|fi|while|until|do|done|time|!|\{|\}|function[ \t]+[\w-]+`,
);
const CASE = keyword('case');
const ESAC = keyword('esac');
const TEST_START = keyword(String.raw`\[\[`);
const TEST_END = keyword(String.raw`\]\]`);
const BLANKS = /(?:[ \t]|\\\n)+/y;
const COMMENT = /#[^\n]*/y;
const REDIRECTION = /\d*(?:<<<|<<-?|[<>]&|>[>|]?|<>?)(?!\()|&>>?/y;

const QUOTED_HEREDOC = {
  message: "a binding cannot reach into a quoted here-document: write <<END, not <<'END'",
  fragment: '<<',
};
const BOUND_DELIMITER = {
  message: 'a binding cannot be the word that ends a here-document',
  fragment: '<<',
};

interface Heredoc {
  readonly delimiter: string;
  readonly isQuoted: boolean;
  readonly stripsTabs: boolean;
  readonly command: SimpleCommand;
}

/** Reads the commands of a script, or of one substitution in it. */
class CommandReader {
  /** The here-documents whose text starts on the next line. */
  private readonly heredocs: Heredoc[] = [];
  private readonly syntax: Syntax;
  private command: SimpleCommand = { words: [], input: [] };
  /** Whether the command has only assignments so far. */
  private isBeforeProgram = true;

  constructor(private readonly scanner: Scanner) {
    this.syntax = scanner.state.syntax;
  }

  /** Reads past a closing parenthesis; or, in a branch of a `case`, to the end of the branch. */
  readList(isBranch = false): void {
    const { scanner } = this;
    scanner.nested(() => {
      while (!scanner.isDone && !scanner.take(')')) {
        const isAtStart = this.command.words.length === 0;
        if (isBranch && (scanner.take(/;;&?|;&/y) || (isAtStart && scanner.match(ESAC)))) break;
        if (!(isAtStart && this.readKeyword())) this.readToken();
      }
    });
    this.endCommand();
  }

  private endCommand(isPiped = false): void {
    const { command } = this;
    if (command.words.length === 0) return;
    this.syntax.commands.push(command);
    this.command = { words: [], input: [], pipedFrom: isPiped ? command : undefined };
    this.isBeforeProgram = true;
  }

  private readKeyword(): boolean {
    if (this.scanner.take(CASE)) this.readCase();
    else if (this.scanner.take(TEST_START)) this.readTest();
    else return this.scanner.take(PLAIN_KEYWORD) !== undefined;
    return true;
  }

  private readToken(): void {
    const { scanner } = this;
    if (scanner.take(BLANKS) || scanner.take(COMMENT) || readArithmetic(scanner)) return;
    const redirection = scanner.take(REDIRECTION);
    if (redirection) this.readRedirection(redirection);
    else if (scanner.take('\n')) {
      this.endCommand();
      this.readHeredocs();
    } else if (scanner.take(/&&|\|\||[;&]/y)) this.endCommand();
    else if (scanner.take(/\|&?/y)) this.endCommand(true);
    else if (scanner.take('(')) {
      this.endCommand();
      this.readList();
    } else {
      const word = this.isBeforeProgram ? this.readAssignmentOrWord() : this.readWord();
      this.isBeforeProgram &&= ASSIGNMENT.test(spell(word));
      this.command.words.push(word);
    }
  }

  private skipBlankLines(): void {
    const { scanner } = this;
    for (;;) {
      if (scanner.take('\n')) this.readHeredocs();
      else if (!scanner.take(BLANKS) && !scanner.take(COMMENT)) return;
    }
  }

  private readWord(): Part[] {
    const { scanner } = this;
    if (scanner.take(/[<>]\(/y)) return [readOutput(scanner)];
    const array = scanner.match(/\w+(?=\+?=\()/y);
    const word = readParts(scanner, { quoting: 'bare', until: WORD_ENDS });
    if (array === undefined) return word;
    scanner.take('(');
    const elements = scanner.nested(() =>
      this.readWordsUntil(/\)/y, () => this.readElement(array)),
    );
    return [...word, ...elements.flatMap((element) => [...charactersOf(' '), ...element])];
  }

  /** The subscript in `name[ … ]=` may hold blanks. */
  private readAssignmentOrWord(): Word {
    const array = this.scanner.take(/[A-Za-z_]\w*(?=\[[^\n]*\]\+?=)/y);
    return array ? [...charactersOf(array), ...this.readElement(array)] : this.readWord();
  }

  /** Reads a word that may begin with `[ … ]=`, and returns it without the subscript. */
  private readElement(array: string): Word {
    if (this.scanner.take(/\[(?=[^\n]*\]\+?=)/y))
      this.syntax.subscripts.push({ array, word: readBrackets(this.scanner, 'bare') });
    return this.readWord();
  }

  /** Reads words past `end`, and skips the operators between them. */
  private readWordsUntil(end: RegExp, read = (): Word => this.readWord()): Word[] {
    const { scanner } = this;
    const words: Word[] = [];
    for (this.skipBlankLines(); !scanner.isDone && !scanner.take(end); this.skipBlankLines()) {
      if (!scanner.take(/[;&|()]|[<>](?!\()/y)) words.push(read());
    }
    return words;
  }

  private readTest(): void {
    const words = [charactersOf('[['), ...this.readWordsUntil(TEST_END)];
    this.syntax.commands.push({ words, input: [] });
  }

  /** A pattern ends in a parenthesis that closes nothing. */
  private readCase(): void {
    const { scanner } = this;
    this.skipBlankLines();
    this.readWord();
    this.skipBlankLines();
    scanner.take('in');
    for (this.skipBlankLines(); !scanner.isDone && !scanner.take(ESAC); this.skipBlankLines()) {
      this.readWordsUntil(/\)/y);
      this.readList(true);
    }
  }

  private readRedirection(operator: string): void {
    const { scanner, command, syntax } = this;
    scanner.take(BLANKS);
    const start = scanner.at;
    const word = this.readWord();
    if (operator.endsWith('<<<')) command.input.push(word);
    // What follows `>&` is a descriptor's number. bash expands anything else a second time.
    else if (operator.endsWith('&')) syntax.arithmetic.push(word);
    else if (operator.includes('<<')) {
      const isQuoted = /['"\\]/.test(scanner.text.slice(start, scanner.at));
      const stripsTabs = operator.endsWith('-');
      this.heredocs.push({ delimiter: spell(word), isQuoted, stripsTabs, command });
      scanner.amendSlots(word, { problem: BOUND_DELIMITER });
    }
  }

  private readHeredocs(): void {
    const { scanner } = this;
    for (const { delimiter, isQuoted, stripsTabs, command } of this.heredocs.splice(0)) {
      const start = scanner.at;
      let end = start;
      while (!scanner.isDone) {
        const line = scanner.take(/[^\n]*/y) ?? '';
        scanner.take('\n');
        if ((stripsTabs ? line.replace(/^\t+/, '') : line) === delimiter) break;
        end = scanner.at;
      }
      const origin = (at: number): number => scanner.origin(start + at);
      const body = new Scanner(scanner.text.slice(start, end), scanner.state, origin);
      if (!isQuoted)
        command.input.push(readParts(body, { quoting: 'double', until: '', isHeredoc: true }));
      while (body.take(/[^\0]*(?=\0)/y) !== undefined)
        body.takeSlot({ quoting: 'bare', problem: QUOTED_HEREDOC });
    }
  }
}

/** Parses shell text that has a binding between each two `literals`. */
export function parseShell(literals: readonly string[]): Syntax {
  const text = literals.map((literal) => literal.replaceAll(SLOT, ' ')).join(SLOT);
  const slotIndexes = new Map([...text.matchAll(/\0/g)].map(({ index }, order) => [index, order]));
  const syntax: Syntax = {
    slots: new Map(),
    commands: [],
    arithmetic: [],
    subscripts: [],
    indirections: [],
  };
  const readCommands = (scanner: Scanner): void => new CommandReader(scanner).readList();
  const scanner = new Scanner(text, { syntax, slotIndexes, readCommands, depth: 0 });
  try {
    while (!scanner.isDone) readCommands(scanner);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    syntax.slots.set(0, { quoting: 'bare', problem: { message: error.message } });
  }
  return syntax;
}
