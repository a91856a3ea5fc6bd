/** Makes what runs a source for one request. */
import type { ReadingKind } from '../sources/registry.ts';
import { Metrics } from '../sources/scheduling/metrics.ts';
import { Poller, type PollerConfig } from '../sources/scheduling/poller.ts';
import type { Producer, RecordStream } from '../sources/scheduling/producer.ts';
import type { SourceServices } from './services.ts';
import { type SourceRequest, type SourceSpec, secretsGivenTo } from './source-request.ts';

export interface ProducerSetup {
  readonly key: string;
  readonly spec: SourceSpec;
  readonly kind: ReadingKind;
  readonly request: SourceRequest;
  readonly wanted: ReadonlySet<string> | undefined;
  readonly maskedInputs: readonly string[];
  readonly services: SourceServices;
}

type Output = Pick<PollerConfig, 'metrics' | 'previousStopped' | 'report'>;

export function createProducer(setup: ProducerSetup, output: Output): Producer {
  const { key, spec, kind, request, wanted, maskedInputs, services } = setup;
  const { clock, masker, watchFile } = services;
  // A derived source is given nothing: its input is masked already.
  const given = request.options === null ? [] : secretsGivenTo(spec, masker);
  return new Poller({
    ...output,
    ...request,
    kind: kind.load,
    isStream: kind.isStream?.(request.options),
    wanted,
    clock,
    masker: masker.with([...maskedInputs, ...given]),
    watch: watchFile,
    width: () => services.widthOf(key),
  });
}

/**
 * A pipeline that starts late, as after an edit, has missed the records that are no longer held. Where
 * the source promises all of them (`from-start`), that pipeline gets a reading of its own.
 */
export function withRereading(
  records: RecordStream | undefined,
  setup: ProducerSetup,
  metrics: Metrics,
): RecordStream | undefined {
  const { kind, request, services } = setup;
  if (!records || !kind.readsFromStart?.(request.options)) return records;
  const countAtStart = metrics.values().records;
  return {
    subscribe(listener) {
      if (metrics.values().records === countAtStart) return records.subscribe(listener);
      const producer = createProducer(setup, {
        metrics: new Metrics(services.clock),
        previousStopped: undefined,
        report(result) {
          if (!result.isPartial) listener.onSeeded();
        },
      });
      const unsubscribe = producer.records?.subscribe({
        onRecords: listener.onRecords,
        onSeeded() {},
      });
      return () => {
        unsubscribe?.();
        void producer.stop();
      };
    },
  };
}
