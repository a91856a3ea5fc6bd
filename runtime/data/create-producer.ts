/** Makes what runs a source for one request. */
import { DataError } from '../formats/data-error.ts';
import type { Masker } from '../formats/mask.ts';
import { toRow } from '../formats/table.ts';
import { isGlob } from '../sources/files/glob.ts';
import { FileGlob } from '../sources/groups/file-glob.ts';
import { ForEach } from '../sources/groups/for-each.ts';
import type { GroupConfig, ProducerOutput } from '../sources/groups/producer-group.ts';
import { Slots } from '../sources/groups/slots.ts';
import type { ReadingKind } from '../sources/registry.ts';
import { Metrics } from '../sources/scheduling/metrics.ts';
import { Poller } from '../sources/scheduling/poller.ts';
import type { Producer, RecordStream } from '../sources/scheduling/producer.ts';
import type { ItemRequest } from './item-requests.ts';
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
  /** Whether it reads one item of a `for-each`. */
  readonly isItem?: boolean;
}

const DEFAULT_CONCURRENCY = 16;
/** Catching up with a file keeps the processor busy, so doing many at once would hold up keys. */
const DEFAULT_FOLLOW_CONCURRENCY = 4;

function maskerFor({ spec, request, maskedInputs, services: { masker } }: ProducerSetup): Masker {
  // A derived source is given nothing: its input is masked already.
  const given = request.options === null ? [] : secretsGivenTo(spec, masker);
  return masker.with([...maskedInputs, ...given]);
}

function createPoller(setup: ProducerSetup, output: ProducerOutput): Producer {
  const { key, kind, request, wanted, services } = setup;
  const { clock, watchFile } = services;
  return new Poller({
    ...output,
    ...request,
    ...(kind.givesLogRecords && {
      common: { ...request.common, parse: 'jsonl', givesLogRecords: true },
    }),
    kind: kind.load,
    name: setup.spec.label,
    asksForRestarts: kind.asksForRestarts?.(request.options),
    isStream: kind.isStream?.(request.options),
    wanted,
    keepsInterval: setup.isItem,
    timesReadOnly: setup.isItem,
    clock,
    masker: maskerFor(setup),
    watch: watchFile,
    width: () => services.widthOf(key),
  });
}

function groupConfig(
  { kind, request, services }: ProducerSetup,
  output: ProducerOutput,
): GroupConfig {
  const { clock, watchFile } = services;
  const { concurrency } = request.common;
  const usual = kind.isStream?.(request.options) ? DEFAULT_FOLLOW_CONCURRENCY : DEFAULT_CONCURRENCY;
  const isStrict = concurrency !== undefined || !kind.isRemote;
  const slots = new Slots(concurrency ?? usual, isStrict, clock);
  return { clock, slots, output, isLive: watchFile !== undefined };
}

function createGlob(glob: string, setup: ProducerSetup, output: ProducerOutput): Producer {
  const { kind, request, services } = setup;
  const { options, common } = request;
  return new FileGlob({
    ...groupConfig(setup, output),
    glob,
    isFollowed: kind.isStream?.(options) === true,
    steps: { common, clock: services.clock, metrics: output.metrics, masker: maskerFor(setup) },
    createReader(match, ofFile, member) {
      const own = { options: { ...toRow(options), ...match }, common: ofFile };
      return createPoller({ ...setup, request: own }, member);
    },
  });
}

/** A `for-each` source reads nothing until `giveItems` is called. */
export function createProducer(setup: ProducerSetup, output: ProducerOutput): Producer {
  const { spec, kind, request } = setup;
  if (spec.plan.forEach) return new ForEach(groupConfig(setup, output));
  const path = kind.pathOf?.(request.options);
  if (typeof path === 'string' && isGlob(path)) return createGlob(path, setup, output);
  return createPoller(setup, output);
}

/** A kind whose every reading fails, for an item that no request can be made for. */
function failingKind(message: string): ReadingKind {
  const read = (): never => {
    throw new DataError(message);
  };
  return { load: async () => ({ every: 'once', open: () => ({ read }) }) };
}

function itemSetup(source: ProducerSetup, { spec, request }: ItemRequest): ProducerSetup {
  if ('error' in request)
    return {
      ...source,
      spec,
      kind: failingKind(request.error),
      isItem: true,
      request: { ...source.request, options: null },
    };
  const isStream = source.kind.isStream?.(request.options);
  const kind = isStream ? failingKind('for-each cannot read a stream') : source.kind;
  return { ...source, spec, kind, request, isItem: true };
}

/** Gives a `for-each` source its present list. Returns whether a new item is being read. */
export function giveItems(
  producer: Producer | undefined,
  source: ProducerSetup,
  items: readonly ItemRequest[],
): boolean {
  if (!(producer instanceof ForEach)) return false;
  return producer.setItems(
    items.map((item) => ({
      ...item,
      request: JSON.stringify(item.request),
      rules: ('error' in item.request ? source.request : item.request).common.redact,
      create: (output) => createProducer(itemSetup(source, item), output),
    })),
  );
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
    setValueRead: (isRead) => records.setValueRead?.(isRead),
    subscribe(listener) {
      if (metrics.values().records === countAtStart) return records.subscribe(listener);
      const producer = createProducer(setup, {
        metrics: new Metrics(services.clock),
        previousStopped: undefined,
        report(result) {
          const isReading =
            result.isPartial || ('value' in result && result.progress !== undefined);
          if (!isReading) listener.onSeeded();
        },
      });
      producer.records?.setValueRead?.(false);
      const unsubscribe = producer.records?.subscribe({
        ...listener,
        onSeeded() {},
      });
      return () => {
        unsubscribe?.();
        void producer.stop();
      };
    },
  };
}
