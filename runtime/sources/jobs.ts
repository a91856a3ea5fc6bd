/** Work that a user's program decides the length of, and so must be done where it can be stopped. */
export type Job = { readonly kind: 'jq'; readonly program: string; readonly json: string };

export type Reply =
  | { readonly kind: 'started' }
  | { readonly kind: 'done'; readonly result: string }
  | { readonly kind: 'failed'; readonly message: string };
