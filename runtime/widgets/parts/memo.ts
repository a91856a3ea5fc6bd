/** Keeps the last result of some work until one of the values that it came from changes. */
export class Memo<Value> {
  private last?: { readonly inputs: readonly unknown[]; readonly value: Value };

  get(inputs: readonly unknown[], work: () => Value): Value {
    if (!this.last || inputs.some((input, index) => input !== this.last?.inputs[index])) {
      this.last = { inputs, value: work() };
    }
    return this.last.value;
  }
}
