import { messageOf } from '../../formats/data-error.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import type { Awaited } from '../../widgets/widget.ts';

/** Runs a widget's slow work, and times the next step of its animation. */
export class AsyncTasks {
  private readonly runs = new Map<
    string,
    { inputs: readonly unknown[]; result: Awaited<unknown> }
  >();
  private cancelRedraw?: Cancel;
  private redrawAt = Infinity;

  /** Called when the widget should be drawn again. A reload sets it anew, for the new panel. */
  onDone = (): void => {};

  get isPending(): boolean {
    return [...this.runs.values()].some(({ result }) => result.isPending);
  }

  awaited<Value>(
    name: string,
    inputs: readonly unknown[],
    work: () => Promise<Value>,
  ): Awaited<Value> {
    const last = this.runs.get(name);
    const isSame =
      last?.inputs.length === inputs.length &&
      inputs.every((input, at) => input === last.inputs[at]);
    // One run at a time: new inputs are picked up by the redraw that follows the run under way.
    if (!last || (!isSame && !last.result.isPending)) {
      const run = {
        inputs,
        result: { value: last?.result.value, isPending: true } as Awaited<unknown>,
      };
      this.runs.set(name, run);
      const finish = (result: Awaited<unknown>): void => {
        run.result = result;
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
    return this.runs.get(name)?.result as Awaited<Value>;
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

  /** To be called when the panel has gone, or is about to be rebuilt. */
  detach(): void {
    this.cancelRedraw?.();
    this.redrawAt = Infinity;
    this.onDone = () => {};
  }
}
