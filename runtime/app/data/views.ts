/** A value as the screen may show it, and with its secrets, for what is sent out. */
export interface Views<Value> {
  readonly shown: Value;
  readonly revealed: Value;
}

export type View = keyof Views<unknown>;
