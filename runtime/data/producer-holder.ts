import type { ProducerOutput } from '../sources/groups/producer-group.ts';
import type { Producer, RecordStream } from '../sources/scheduling/producer.ts';
import { createProducer, giveItems, type ProducerSetup, withRereading } from './create-producer.ts';
import type { ItemRequest } from './item-requests.ts';

/** The secrets are part of the key, because a new one must be masked in what is already held. */
function keyOf({ spec, request, wanted, maskedInputs, services }: ProducerSetup): string {
  const fields = wanted && [...wanted].sort();
  return JSON.stringify([spec.plan.kind, request, fields, services.masker.count, maskedInputs]);
}

type Starter = (output: Omit<ProducerOutput, 'previousStopped'>, ready?: Promise<unknown>) => void;

/** Holds a source's running producer, and has the next one wait until that one has stopped. */
export class ProducerHolder {
  producer?: Producer;
  /** The producer's records, if it reads a stream. */
  records?: RecordStream;
  private running?: { readonly setup: ProducerSetup; readonly key: string };
  private stopped?: Promise<void>;

  /**
   * Returns the function that starts a producer for `setup`, or undefined if the running one has an
   * equal request. The first reading also waits for `ready`.
   */
  starterFor(setup: ProducerSetup): Starter | undefined {
    const key = keyOf(setup);
    if (key === this.running?.key) return undefined;
    return (output, ready) => {
      const stopped = this.stop();
      this.running = { setup, key };
      const previousStopped = ready?.then(() => stopped) ?? stopped;
      this.producer = createProducer(setup, { ...output, previousStopped });
      this.records = withRereading(this.producer.records, setup, output.metrics);
    };
  }

  /** For a `for-each` source. Returns whether a new item is being read. */
  setItems(items: readonly ItemRequest[]): boolean {
    return this.running !== undefined && giveItems(this.producer, this.running.setup, items);
  }

  /** The promise, if any, settles when the last producer's processes have ended. */
  stop(): Promise<void> | undefined {
    this.stopped = this.producer?.stop() ?? this.stopped;
    this.producer = undefined;
    this.records = undefined;
    this.running = undefined;
    return this.stopped;
  }
}
