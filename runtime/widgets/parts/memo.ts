/** Caches the last result of a computation until one of its inputs changes identity. */
export class Memo<Value> {
  private last?: { readonly inputs: readonly unknown[]; readonly value: Value };

  /** `compute` is given its last result, if it has had one. */
  get(inputs: readonly unknown[], compute: (earlier?: Value) => Value): Value {
    if (!this.last || inputs.some((input, index) => input !== this.last?.inputs[index])) {
      this.last = { inputs, value: compute(this.last?.value) };
    }
    return this.last.value;
  }
}
