/** Caches the last result of a computation until one of its inputs changes identity. */
export class Memo<Value> {
  private last?: { readonly inputs: readonly unknown[]; readonly value: Value };

  get(inputs: readonly unknown[], compute: () => Value): Value {
    if (!this.last || inputs.some((input, index) => input !== this.last?.inputs[index])) {
      this.last = { inputs, value: compute() };
    }
    return this.last.value;
  }
}
