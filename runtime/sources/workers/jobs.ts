/** Work that a user's program or pattern decides the length of, and so is done where it can be stopped. */
export type Job =
  /** Gives a line of JSON for each output. */
  | { readonly kind: 'jq'; readonly program: string; readonly json: string }
  /** Gives the rows of all the texts, as JSON. */
  | { readonly kind: 'match'; readonly pattern: string; readonly texts: readonly string[] }
  /** Gives the texts with each match replaced, as JSON. */
  | {
      readonly kind: 'replace';
      readonly patterns: readonly string[];
      readonly texts: readonly string[];
      readonly by: string;
    };

export type Reply =
  | { readonly kind: 'started' }
  | { readonly kind: 'done'; readonly result: string }
  | { readonly kind: 'failed'; readonly message: string }
  /** It failed, and the worker is of no more use. */
  | { readonly kind: 'spent'; readonly message: string };
