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
  | { readonly value: unknown };

export interface Surroundings {
  readonly maxBytes: number;
  /** The top-level fields of the value that anything reads; undefined for all of them. */
  wanted(): ReadonlySet<string> | undefined;
  /** Has the source read again whenever this file changes. */
  watch(path: string): void;
}

export interface Reader {
  /** Takes one sample, or throws the cause in the user's words. Calls never overlap. */
  read(signal: AbortSignal): Promise<Sample> | Sample;
  close?(): void;
}

/** A kind of source. Scheduling, time limits, retries and parsing are done for it. */
export interface SourceKind<Options = unknown> {
  /** The default for `every`. */
  readonly every: number | 'once';
  /** Called again, for a new reader, whenever a bound option changes. */
  open(options: Options, surroundings: Surroundings): Reader;
}
