/** A value in two forms: masked, for the screen and for files; and unmasked, for what is sent out. */
export interface MaskedPair<Value> {
  readonly masked: Value;
  readonly unmasked: Value;
}

export type Masking = keyof MaskedPair<unknown>;
