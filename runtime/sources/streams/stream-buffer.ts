import type { MaskedValue } from '../parsing/masked-value.ts';
import type { ParsedSample } from '../parsing/parse-sample.ts';

/** A buffer's records as a pipeline gets them: every one, where the value has only the last few. */
export interface RecordAccess {
  /** Starts or stops setting new records aside for `takeNew`. */
  trackNew(isOn: boolean): void;
  /**
   * The records since the last call, if any. One that more lines may continue waits, unless `isComplete`.
   * With `paths`, other fields may be left empty.
   */
  takeNew(isComplete: boolean, paths?: ReadonlySet<string>): Promise<MaskedValue | undefined>;
  /** Whether a record is waiting so. */
  readonly hasOpenRecord?: boolean;
  /** The owner sets this, if it is present: see `RecordStream.setValueRead`. */
  isValueRead?: boolean;
  held(): Promise<MaskedValue>;
}

/** Holds what a stream's lines amount to. There is one implementation for each way of parsing them. */
export interface StreamBuffer {
  /** Present if the value is a list of records. */
  readonly records?: RecordAccess;
  /**
   * Adds lines. Throws if the newest of them cannot be parsed. `willBeDropped`: so many more are known
   * to follow that none of these will be held, so only a few need be meanwhile.
   */
  add(lines: readonly string[], willBeDropped?: boolean): Promise<void>;
  /**
   * Whether the last lines need more input to be parsed. `flushPending` parses them as they are,
   * once the stream has ended.
   */
  hasPendingLines?(): boolean;
  flushPending?(): Promise<void>;
  /** The lines from now on are those of another file, which may have a header of its own. */
  startFile?(): void;
  value(): Promise<ParsedSample>;
}
