import { messageOf } from '../../formats/data-error.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import type { Awaited } from '../../widgets/widget.ts';

/** What a panel's widget is waiting for: slow work, and the next step of an animation. */
export class Errands {
  private readonly slots = new Map<
    string,
    { inputs: readonly unknown[]; result: Awaited<unknown> }
  >();
  private cancelRedraw?: Cancel;
  private redrawAt = Infinity;

  /** Whom to tell. It changes when a reload builds the panel anew. */
  onDone = (): void => {};

  get isBusy(): boolean {
    return [...this.slots.values()].some(({ result }) => result.isPending);
  }

  awaited<Value>(
    name: string,
    inputs: readonly unknown[],
    work: () => Promise<Value>,
  ): Awaited<Value> {
    const last = this.slots.get(name);
    const isSame =
      last?.inputs.length === inputs.length &&
      inputs.every((input, at) => input === last.inputs[at]);
    // One at a time: the inputs of the moment are taken up when the work under way is done.
    if (!last || (!isSame && !last.result.isPending)) {
      const slot = {
        inputs,
        result: { value: last?.result.value, isPending: true } as Awaited<unknown>,
      };
      this.slots.set(name, slot);
      const finish = (result: Awaited<unknown>): void => {
        slot.result = result;
        this.onDone();
      };
      Promise.resolve()
        .then(work)
        .then(
          (value) => finish({ value, isPending: false }),
          (error: unknown) => finish({ error: messageOf(error), isPending: false }),
        );
    }
    // A name is used for one kind of work, so its value is of that work's type.
    return this.slots.get(name)?.result as Awaited<Value>;
  }

  redrawIn(milliseconds: number, clock: Clock): void {
    const due = clock.elapsed() + milliseconds;
    if (!(due < this.redrawAt)) return;
    this.cancelRedraw?.();
    this.redrawAt = due;
    this.cancelRedraw = clock.after(Math.max(1, milliseconds), () => {
      this.redrawAt = Infinity;
      this.onDone();
    });
  }

  /** Its panel has gone, or is about to be built anew. */
  detach(): void {
    this.cancelRedraw?.();
    this.redrawAt = Infinity;
    this.onDone = () => {};
  }
}
