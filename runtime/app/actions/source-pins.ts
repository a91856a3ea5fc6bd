import { isPending, SupersededError, whenCurrent } from '../../data/current-value.ts';
import type { DataEngine } from '../../data/engine.ts';
import type { MaskedPair } from '../../data/masked-pair.ts';
import { keysReadBy } from '../../data/source-request.ts';

/**
 * Makes a list of actions see each source's value for the selection that it was started on. It waits
 * for a source that has yet to catch up, and pins the value of one that the user moves on from.
 */
export class SourcePins {
  /** Undefined for a source that had no current value to keep. */
  private readonly pinned = new Map<string, MaskedPair<unknown> | undefined>();

  /** `keys` are the store keys that any of the actions reads. */
  constructor(
    private readonly data: DataEngine,
    private readonly keys: readonly string[],
  ) {}

  get(key: string): MaskedPair<unknown> | undefined {
    return this.pinned.get(key);
  }

  /** The labels of the sources, among these keys, that `waitFor` would wait for. */
  pendingAmong(keys: readonly string[]): string[] {
    const pending = keys.filter((key) => !this.get(key) && this.isPendingOrLost(key));
    return pending.map((key) => this.labelOf(key));
  }

  /** Rejects with a SupersededError if a value for the original selection is not to be had. */
  async waitFor(keys: readonly string[]): Promise<void> {
    const waits = keys.map(async (key) => {
      if (this.get(key)) return;
      if (this.pinned.has(key)) throw new SupersededError(this.labelOf(key));
      await whenCurrent(this.data, key);
    });
    const others = this.keys.filter((key) => !keys.includes(key) || !isPending(this.data, key));
    await this.during(Promise.all(waits), others);
  }

  /** Awaits something slow, and pins each source whose selection or input changed meanwhile. */
  async during<Result>(work: Promise<Result>, keys = this.keys): Promise<Result> {
    const { data } = this;
    const before = keys.map((key) => {
      const value = { masked: data.store.get(key), unmasked: data.store.getUnmasked(key) };
      const inputs = this.widgetInputsOf(key);
      return { key, inputs, value: isPending(data, key) ? undefined : value };
    });
    const result = await work;
    for (const { key, inputs, value } of before) {
      const hasMoved = this.widgetInputsOf(key).some((input, index) => input !== inputs[index]);
      if (hasMoved && !this.pinned.has(key)) this.pinned.set(key, value);
    }
    return result;
  }

  private isPendingOrLost(key: string): boolean {
    return this.pinned.has(key) || isPending(this.data, key);
  }

  private labelOf(key: string): string {
    return this.data.source(key)?.spec.label ?? key;
  }

  /** The outputs of the widgets that the source at a key depends on, through any other sources. */
  private widgetInputsOf(key: string): unknown[] {
    const source = this.data.source(key);
    if (!source) return [];
    return keysReadBy(source.spec).flatMap((each) =>
      each.startsWith('widgets.') ? [this.data.store.get(each)] : this.widgetInputsOf(each),
    );
  }
}
