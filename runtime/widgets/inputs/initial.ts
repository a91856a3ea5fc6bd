import { isDeepStrictEqual } from 'node:util';

export interface Following {
  /** The `value` option as it last was. */
  initial?: { readonly value: unknown };
}

/** Whether the `value` option has changed since this was last asked. It has, the first time. */
export function isNewInitial(state: Following, value: unknown): boolean {
  const isNew = !state.initial || !isDeepStrictEqual(value ?? null, state.initial.value);
  state.initial = { value: value ?? null };
  return isNew;
}
