/**
 * The interface that every kind of source implements, built in or from a plugin. Members that are
 * tagged as internal are left out of the package's types, and so out of the plugin API.
 */
import type { Format } from '../formats/parse.ts';

/** One reading of a source: bytes still to be parsed, or a finished value. */
export type Sample = SampleContent & {
  /** @internal Shown beside the value, such as a server's note that its answer is partial. */
  readonly warning?: string;
  /** @internal A rate limit is used up: the milliseconds until it allows another read. */
  readonly quotaWait?: number;
};

type SampleContent =
  | {
      readonly bytes: Uint8Array;
      /** A file name or a content type, from which `parse: auto` picks a format. */
      readonly label?: string;
      readonly encoding?: string;
      /** Tells the user how to set an encoding. Added to the error when none can be detected. */
      readonly advice?: string;
      /** @internal Bytes that cannot be parsed are no failure: the value is their text, or null if binary. */
      readonly isLenient?: boolean;
    }
  /** `size` is the number of bytes that the value was made from. */
  | { readonly value: unknown; readonly size?: number }
  /** Parts that are parsed one by one, and joined: lists into one list, and text into one text. */
  | { readonly pages: readonly Sample[] };

/** One event of a stream. */
export type Piece =
  /** A chunk of bytes, which may end in the middle of a line or a character. */
  | Uint8Array
  /** One whole message. It counts as one line, even if it has line breaks in it. */
  | { readonly message: string }
  /** The stream has connected or restarted, so any unfinished line before this is complete. */
  | {
      readonly opened: true;
      readonly encoding?: string;
      /** @internal How many bytes were written before now. They come first, and then `caughtUp`. */
      readonly backlog?: number;
      /** @internal What follows is a file from its first line, as after a rotation. */
      readonly isNewFile?: boolean;
    }
  /** The stream has emitted all that is available for now. */
  | { readonly caughtUp: true };

/** Passes on a piece. A returned promise is back-pressure: wait for it before emitting more. */
export type Emit = (piece: Piece) => Promise<void> | undefined;

export interface SourceContext {
  /** @internal The source's name in messages. */
  readonly name?: string;
  /** The milliseconds from one sample to the next, if it is read on a schedule. */
  readonly interval: number | undefined;
  readonly maxBytes: number;
  /** @internal The source's `parse`. */
  readonly format?: Format;
  /** How many of a stream's last lines are kept. */
  readonly keep: number;
  /**
   * For formats with a header: given the stream's opening text, how many lines at its start must
   * also be kept.
   */
  readonly headLines?: (opening: string) => Promise<number>;
  /** The top-level fields of the value that anything reads; undefined for all of them. */
  wanted(): ReadonlySet<string> | undefined;
  /** The width in cells of the widest panel that shows the source, or else of the screen. */
  width(): number;
  /** Calls `onChange` whenever the file changes. Without `onChange`, the source is read again. */
  watch(path: string, onChange?: () => void): void;
}

/** Who a reader is to its server. */
export interface Account {
  /** The same for all requests to one server with the same credentials. */
  readonly id: string;
  /** Masked in the source's errors and warnings, which may quote a reply. */
  readonly credentials: readonly string[];
}

export interface Sampler {
  /** Takes one sample, or throws an error worded for the user. Calls never overlap. */
  read(signal: AbortSignal): Promise<Sample> | Sample;
  /** @internal Called before `read`, for a wait that counts towards neither its timeout nor its duration. */
  waitForTurn?(signal: AbortSignal): Promise<void>;
  /** Whether a file watch reports every change. If so, the source is not polled by default. */
  readonly isWatched?: boolean;
  /** @internal The exit code or status of the last read, even one that threw. Undefined if it had none. */
  readonly code?: number;
  /** @internal The milliseconds that the last read waited for its server, without our own work around that. */
  readonly duration?: number;
  /** @internal */
  readonly account?: Account;
  close?(): void;
}

export interface Streamer {
  /** Streams until the end, a failure or an abort. The stream is then restarted, unless `isFinal`. */
  stream(signal: AbortSignal, emit: Emit): Promise<void>;
  readonly isFinal?: boolean;
  /** The delay before a restart that the server requested, in milliseconds. */
  readonly restartAfter?: number;
  /** @internal Shown beside the value, such as a note that the server dropped records. */
  readonly warning?: string;
  /** @internal The latest exit code or status. */
  readonly code?: number;
  /** @internal */
  readonly account?: Account;
  close?(): void;
}

export type Reader = Sampler | Streamer;

/** The cap on a delay that a server requests. */
export const MAX_RETRY_AFTER_MS = 3_600_000;

/** A failure for which the server requested a delay before the next try. */
export class RetryLater extends Error {
  constructor(
    message: string,
    readonly milliseconds: number,
  ) {
    super(message);
  }
}

/** A delay that neither a refresh nor a changed binding cuts short. */
export class RateLimited extends RetryLater {}

/** The server refused the credentials: altogether, or for just what was requested. */
export class CredentialsRefused extends Error {
  constructor(
    message: string,
    readonly scope: 'account' | 'resource',
  ) {
    super(message);
  }
}

/** A kind of source. The runtime does its scheduling, timeouts, retries and parsing. */
export interface SourceKind<Options = unknown> {
  /** The default for `every`. */
  readonly every: number | 'once';
  /** Creates a reader. Called again whenever a bound option changes. */
  open(options: Options, context: SourceContext): Reader;
}
