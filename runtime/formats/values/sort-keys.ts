/**
 * Encodes values as byte strings that sort in the same order. These are sorted four bytes at a time
 * by the engine's typed-array sort, which needs no comparator: a million rows would call one 20
 * million times.
 */
import { endianness } from 'node:os';

const WORD = 4;
/** The indexes of the 32-bit halves of a 64-bit number. */
const [LOW, HIGH] = endianness() === 'LE' ? [0, 1] : [1, 0];
const [ZERO, NINE] = [0x30, 0x39];

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

/** Removes case and accents, and returns a character for each byte of the text's UTF-8. */
function foldText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  const bare = text
    .normalize('NFD')
    .toLowerCase()
    .replace(/\0|[\u0300-\u036f]/g, '');
  return Buffer.from(bare).toString('latin1');
}

/** The sort keys of a set of rows: either all numbers or all text. */
export class SortKeys {
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);
  private count = 0;
  private readonly rows: Uint32Array;
  /** Where each key starts in `bytes`, which is also where the previous key ends. */
  private readonly starts: Uint32Array;

  constructor(capacity: number) {
    this.rows = new Uint32Array(capacity);
    this.starts = new Uint32Array(capacity + 1);
  }

  addNumber(row: number, number: number): void {
    const at = this.begin(2 * WORD);
    const { view } = this;
    // A float's bits sort by magnitude. Setting the sign bit on all, then inverting the negative
    // ones, makes them sort by value.
    view.setFloat64(at, -Math.abs(number));
    if (number < 0) view.setBigUint64(at, ~view.getBigUint64(at));
    this.end(row, at + 2 * WORD);
  }

  /** Natural order, ignoring case: `web-9` comes before `web-10`. */
  addText(row: number, original: string): void {
    const text = foldText(original);
    let at = this.begin(3 * text.length + WORD);
    const { bytes } = this;
    for (let from = 0; from < text.length; ) {
      if (!isDigit(text.charCodeAt(from))) {
        bytes[at++] = text.charCodeAt(from++);
        continue;
      }
      // A run of digits is prefixed with its length, so that a longer number sorts later.
      while (text.charCodeAt(from) === ZERO) from++;
      const head = at;
      at += 2;
      while (isDigit(text.charCodeAt(from))) bytes[at++] = text.charCodeAt(from++);
      bytes[head] = ZERO;
      bytes[head + 1] = Math.min(0xff, at - head - 1);
    }
    // Pad the last word with at least one zero, so that no key is a prefix of another.
    this.end(row, at + WORD - (at % WORD));
  }

  /** Rows with equal keys stay in the order that they were added in. */
  sortedRows(isDescending: boolean): Uint32Array {
    const { count, rows, starts, view } = this;
    // Each pair has a word of a key in its high half, and that key's index in its low half.
    const pairs = new BigUint64Array(count);
    const halves = new Uint32Array(pairs.buffer);
    const keyAt = (at: number): number => halves[2 * at + LOW] ?? 0;
    const wordAt = (at: number): number => halves[2 * at + HIGH] ?? 0;
    const startOf = (key: number): number => starts[key] ?? 0;
    const flip = isDescending ? ~0 : 0;

    /** Sorts a range of keys whose first `offset` bytes are equal. */
    function sortRange(first: number, end: number, offset: number): void {
      if (startOf(keyAt(first)) + offset === startOf(keyAt(first) + 1)) return;
      let isSorted = true;
      for (let at = first; at < end; at++) {
        halves[2 * at + HIGH] = view.getUint32(startOf(keyAt(at)) + offset) ^ flip;
        isSorted &&= at === first || wordAt(at - 1) <= wordAt(at);
      }
      if (!isSorted) pairs.subarray(first, end).sort();
      for (let from = first, to = first; from < end; from = to) {
        while (to < end && wordAt(to) === wordAt(from)) to++;
        if (to - from > 1) sortRange(from, to, offset + WORD);
      }
    }

    for (let key = 0; key < count; key++) halves[2 * key + LOW] = key;
    if (count > 1) sortRange(0, count, 0);
    const sorted = new Uint32Array(count);
    for (let at = 0; at < count; at++) sorted[at] = rows[keyAt(at)] ?? 0;
    return sorted;
  }

  /** Makes room for a key of at most this size, and returns its offset. */
  private begin(size: number): number {
    const at = this.starts[this.count] ?? 0;
    if (at + size <= this.bytes.length) return at;
    const larger = new Uint8Array(Math.max(2 * (at + size), 2 * WORD * this.rows.length));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
    return at;
  }

  private end(row: number, at: number): void {
    this.rows[this.count++] = row;
    this.starts[this.count] = at;
  }
}
