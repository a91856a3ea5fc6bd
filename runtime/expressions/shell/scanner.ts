import type { Part, Slot, Syntax, Word } from './syntax.ts';

const MAX_DEPTH = 200;

export class TooDeep extends Error {}

/** What the scanners of one script share. */
interface ParseState {
  readonly syntax: Syntax;
  /** The index of the binding at each offset of the script that has one. */
  readonly slotIndexes: ReadonlyMap<number, number>;
  /** Reads commands up to a closing parenthesis. Injected, as words and commands hold each other. */
  readCommands(scanner: Scanner): void;
  depth: number;
}

/** A position in a script, or in a piece of it that the shell reads on its own. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    readonly state: ParseState,
    /** Converts an offset in `text` to one in the script. */
    readonly origin: (at: number) => number = (at) => at,
  ) {}

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  peek(ahead = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  /** What a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  /** Moves past some text or a sticky pattern, if it is here, and returns it. */
  take(wanted: string | RegExp): string | undefined {
    if (typeof wanted === 'string' && !this.text.startsWith(wanted, this.at)) return undefined;
    const found = typeof wanted === 'string' ? wanted : this.match(wanted);
    this.at += found?.length ?? 0;
    return found;
  }

  takeCharacter(): Part {
    return { kind: 'character', character: this.text.charAt(this.at++) };
  }

  /** Moves past a binding, and past the `$` or `\` before it if `hasPrefix`. */
  takeSlot(slot: Slot, hasPrefix = false): Part {
    const start = this.at;
    this.at += hasPrefix ? 2 : 1;
    const offset = this.origin(this.at - 1);
    const index = this.state.slotIndexes.get(offset) ?? -1;
    const prefix = { character: this.text.charAt(start), length: offset - this.origin(start) };
    this.state.syntax.slots.set(index, hasPrefix ? { ...slot, prefix } : slot);
    return { kind: 'slot', index };
  }

  /** Adds to what is known of the bindings in a word that has been read. */
  amendSlots(word: Word, more: Partial<Slot>): void {
    const { slots } = this.state.syntax;
    for (const part of word) {
      const slot = part.kind === 'slot' && slots.get(part.index);
      if (slot) slots.set(part.index, { ...slot, ...more });
    }
  }

  /** Runs one level of the parser's recursion. */
  nested<Result>(read: () => Result): Result {
    if (++this.state.depth > MAX_DEPTH)
      throw new TooDeep('this shell text is nested too deeply to hold a binding');
    const result = read();
    this.state.depth--;
    return result;
  }
}
