export interface Following {
  /** The `value` option as it last was, in JSON. */
  initial?: string;
}

/** Whether the `value` option has changed since this was last asked. It has, the first time. */
export function isNewInitial(state: Following, value: unknown): boolean {
  const initial = JSON.stringify(value ?? null);
  const isNew = initial !== state.initial;
  state.initial = initial;
  return isNew;
}
