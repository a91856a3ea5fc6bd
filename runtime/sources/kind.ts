/** What a source read: bytes still to be parsed, or a finished value. */
export type Sample =
  | {
      readonly bytes: Uint8Array;
      /** A file name or a content type, which `parse: auto` goes by. */
      readonly label?: string;
      readonly encoding?: string;
      /** How to name an encoding, if this kind of source can; said when none is evident. */
      readonly advice?: string;
    }
  /** `size` is how many bytes it was made from. */
  | { readonly value: unknown; readonly size?: number }
  /** Parts that are parsed one by one, and joined: lists into one list, and text into one text. */
  | { readonly pages: readonly Sample[] };

/** What a stream gives. */
export type Piece =
  /** Bytes, cut anywhere. */
  | Uint8Array
  /** One whole message. It counts as one line, even if it has line breaks in it. */
  | { readonly message: string }
  /** The stream is connected, or has started over; what came before it is complete. */
  | { readonly opened: true; readonly encoding?: string }
  /** It has given all that there is for now. */
  | { readonly caughtUp: true };

/** Hands over a piece. A promise asks the stream to wait: pieces are coming faster than they are read. */
export type Emit = (piece: Piece) => Promise<void> | undefined;

export interface Surroundings {
  /** The milliseconds from one sample to the next, if it is read on a schedule. */
  readonly interval: number | undefined;
  readonly maxBytes: number;
  /** How many lines of a stream are of use. */
  readonly keep: number;
  /** If its first are too, as a header: how many, judging by the text that it opens with. */
  readonly headLines?: (opening: string) => Promise<number>;
  /** The top-level fields of the value that anything reads; undefined for all of them. */
  wanted(): ReadonlySet<string> | undefined;
  /** The width in cells of the widest panel that shows it, or else of the screen. */
  width(): number;
  /** Calls back whenever this file changes; by default, the source is read again. */
  watch(path: string, onChange?: () => void): void;
}

export interface Sampler {
  /** Takes one sample, or throws the cause in the user's words. Calls never overlap. */
  read(signal: AbortSignal): Promise<Sample> | Sample;
  /** A watch will tell when its last sample is out of date, so by default it is not polled. */
  readonly isWatched?: boolean;
  close?(): void;
}

export interface Streamer {
  /** Streams until it ends, fails or is aborted. Unless `isFinal`, it is then started again. */
  stream(signal: AbortSignal, emit: Emit): Promise<void>;
  readonly isFinal?: boolean;
  /** How many milliseconds the other side has asked for, before it is started again. */
  readonly restartAfter?: number;
  close?(): void;
}

export type Reader = Sampler | Streamer;

/** However long the other side asks to be left alone, it is tried again after this. */
export const LONGEST_WAIT_MS = 3_600_000;

/** A failure after which the other side has asked to be left alone for a while. */
export class RetryLater extends Error {
  constructor(
    message: string,
    readonly milliseconds: number,
  ) {
    super(message);
  }
}

/** A kind of source. Scheduling, time limits, retries and parsing are done for it. */
export interface SourceKind<Options = unknown> {
  /** The default for `every`. */
  readonly every: number | 'once';
  /** Called again, for a new reader, whenever a bound option changes. */
  open(options: Options, surroundings: Surroundings): Reader;
}
