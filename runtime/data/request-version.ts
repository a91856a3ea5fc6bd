/**
 * Counts the changes to what a source is asked for, and remembers which of them its value is for.
 * While the two differ, the value is outdated: it belongs to an earlier selection, say.
 */
export class RequestVersion {
  requested = 0;
  answered = 0;
  private inputs?: readonly unknown[];

  get isPending(): boolean {
    return this.answered < this.requested;
  }

  /** Stores the inputs that the user decides. Returns whether any differs from the last time. */
  trackInputs(inputs: readonly unknown[]): boolean {
    const isSame = this.inputs?.every((input, index) => input === inputs[index]) === true;
    this.inputs = inputs;
    return !isSame;
  }
}
