import type { MaskedValue } from '../parsing/masked-value.ts';

/** Holds what a stream's lines amount to. There is one implementation for each way of parsing them. */
export interface StreamBuffer {
  /** Adds lines. Throws if the newest of them cannot be parsed. */
  add(lines: readonly string[]): Promise<void>;
  /**
   * Whether the last lines need more input to be parsed. `flushPending` parses them as they are,
   * once the stream has ended.
   */
  hasPendingLines?(): boolean;
  flushPending?(): Promise<void>;
  value(): Promise<MaskedValue>;
}
