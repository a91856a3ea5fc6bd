/** Detects changes of an input's `value` option, which override what the user has entered. */
import { isDeepStrictEqual } from 'node:util';

export interface ValueOptionState {
  /** The `value` option as it was last seen. */
  lastValueOption?: { readonly value: unknown };
}

/**
 * Notes the `value` option, and returns whether it has changed since the last call, or is the
 * first.
 */
export function takeValueChange(state: ValueOptionState, value: unknown): boolean {
  const isNew =
    !state.lastValueOption || !isDeepStrictEqual(value ?? null, state.lastValueOption.value);
  state.lastValueOption = { value: value ?? null };
  return isNew;
}
