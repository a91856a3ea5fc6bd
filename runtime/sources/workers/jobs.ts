/**
 * Work that runs a user's program or pattern. It could take any time, so it runs in a worker that
 * can be stopped.
 */
export type Job =
  /** Returns a line of JSON for each output. */
  | { readonly kind: 'jq'; readonly program: string; readonly json: string }
  /** Returns the rows of all the texts, as JSON. */
  | { readonly kind: 'match'; readonly pattern: string; readonly texts: readonly string[] }
  /** Returns the texts with each match replaced, as JSON. */
  | {
      readonly kind: 'replace';
      readonly patterns: readonly string[];
      readonly texts: readonly string[];
      readonly by: string;
    };

export type WorkerMessage =
  | { readonly kind: 'started' }
  | { readonly kind: 'done'; readonly result: string }
  | { readonly kind: 'failed'; readonly message: string }
  /** The job failed, and the worker must be terminated. */
  | { readonly kind: 'fatal'; readonly message: string };
