import type { MaskedValue } from '../parsing/masked-value.ts';
import type { Cancel } from '../scheduling/clock.ts';
import type { RecordListener, RecordStream } from '../scheduling/producer.ts';

interface Input {
  readonly records: RecordStream;
  convert(batch: MaskedValue): MaskedValue;
}

/** The records of several streams as one, while streams come and go. */
export class MergedRecords implements RecordStream {
  private readonly inputs = new Map<string, Input>();
  private readonly subscriptions = new Set<Subscription>();

  add(key: string, input: Input): void {
    this.inputs.set(key, input);
    for (const subscription of this.subscriptions) connect(subscription, key, input);
  }

  remove(key: string): void {
    this.inputs.delete(key);
    for (const subscription of this.subscriptions) {
      subscription.cancels.get(key)?.();
      subscription.cancels.delete(key);
      markSeeded(subscription, key);
    }
  }

  subscribe(listener: RecordListener): Cancel {
    const unseeded = new Set(this.inputs.keys());
    const subscription: Subscription = { listener, unseeded, cancels: new Map() };
    this.subscriptions.add(subscription);
    if (unseeded.size === 0) listener.onSeeded();
    for (const [key, input] of this.inputs) connect(subscription, key, input);
    return () => {
      this.subscriptions.delete(subscription);
      for (const cancel of subscription.cancels.values()) cancel();
    };
  }
}

interface Subscription {
  readonly listener: RecordListener;
  /** The inputs that have yet to give the records that they hold. */
  readonly unseeded: Set<string>;
  readonly cancels: Map<string, Cancel>;
}

function markSeeded({ listener, unseeded }: Subscription, key: string): void {
  if (unseeded.delete(key) && unseeded.size === 0) listener.onSeeded();
}

function connect(subscription: Subscription, key: string, { records, convert }: Input): void {
  const cancel = records.subscribe({
    onRecords: (batch) => subscription.listener.onRecords(convert(batch)),
    onSeeded: () => markSeeded(subscription, key),
  });
  subscription.cancels.set(key, cancel);
}
