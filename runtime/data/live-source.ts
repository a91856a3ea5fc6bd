import type { Cancel } from '../sources/scheduling/clock.ts';
import { Metrics } from '../sources/scheduling/metrics.ts';
import type { RecordStream } from '../sources/scheduling/producer.ts';
import type { VersionedResult } from './pipeline-runner.ts';
import { RequestVersion } from './request-version.ts';
import type { SourceServices } from './services.ts';
import { SourceControl } from './source-control.ts';
import { SourceInput } from './source-input.ts';
import { SourceOutput } from './source-output.ts';
import { SourcePipeline } from './source-pipeline.ts';
import { findUpstream, keysReadBy, requestKeys, type SourceSpec } from './source-request.ts';
import type { SourceSnapshot } from './source-snapshot.ts';
import { type SourceStatus, statusKey } from './status.ts';

/** One running source: connects its input, pipeline, output and controls to each other and to the store. */
export class LiveSource {
  readonly metrics: Metrics;
  readonly version = new RequestVersion();
  readonly output: SourceOutput;
  readonly control: SourceControl;
  /** True while nothing on the screen needs the source, which is then not read. */
  isPaused = false;

  private readonly pipeline: SourcePipeline;
  private readonly input: SourceInput;
  private unwatch: Cancel[] = [];

  constructor(
    readonly key: string,
    public spec: SourceSpec,
    private readonly services: SourceServices<LiveSource>,
  ) {
    const { store, clock, logger, findSource } = services;
    this.metrics = new Metrics(clock);
    this.control = new SourceControl(
      {
        producer: () => this.input.producer,
        mode: () => this.input.mode,
        updatePaused: () => this.setPaused(this.isPaused),
        refresh: () => this.refresh(),
        updateStatus: () => this.output.updateStatus(),
      },
      clock,
    );
    this.output = new SourceOutput(key, store, this.metrics, {
      adjust: (status) => this.control.adjust(status),
      isOutdated: () =>
        (this.version.isPending && !this.control.isStopped) ||
        this.pipeline.isRereading ||
        keysReadBy(this.spec).some((each) => findSource(each)?.status.isOutdated),
      findOrigin: (matches) =>
        this.isDerived ? findUpstream(this.spec, store, matches) : undefined,
      log: (level, message, fields) => logger(level, this.spec.label, message, fields),
      now: () => clock.now(),
      onSample: () => services.onSample(this),
    });
    this.pipeline = new SourcePipeline(services, this.version, this.output, (result) =>
      this.publish(result),
    );
    this.input = new SourceInput(this, this.pipeline, services);
  }

  get status(): SourceStatus {
    return this.output.status;
  }

  get isReading(): boolean {
    return this.input.producer?.isReading === true || this.pipeline.isWorking;
  }

  get isSettled(): boolean {
    const { state, isOutdated } = this.status;
    return state !== 'loading' && !isOutdated && !this.pipeline.isWorking;
  }

  get isDerived(): boolean {
    return this.input.isDerived;
  }

  get isStream(): boolean {
    return this.input.isStream;
  }

  /** The text of the masked inputs that the value was read with, and so may contain. */
  get maskedInputs(): readonly string[] {
    return this.input.maskedInputs;
  }

  /** Every record that the value is the latest of, if it is such a value. */
  get records(): RecordStream | undefined {
    return this.spec.plan.pipeline.length > 0 ? this.pipeline.records : this.input.records;
  }

  /** Whether a sample that is not read would be missed for good, so that the source is never paused. */
  get needsEverySample(): boolean {
    const isLive = this.services.watchFile !== undefined;
    return isLive && (this.isStream || this.pipeline.isAccumulating);
  }

  /** The milliseconds between samples, if the dashboard sets that. */
  get interval(): number | undefined {
    const every = this.input.common?.every;
    return typeof every === 'number' ? every : undefined;
  }

  get snapshot(): SourceSnapshot {
    const figures = this.spec.isMetered ? this.metrics.values() : undefined;
    return { status: this.status, value: this.services.store.get(this.key), figures };
  }

  /** Starts to follow `spec`. If that gives the same request as before, the producer keeps running. */
  start(): void {
    const { store } = this.services;
    const keys = keysReadBy(this.spec);
    const ownKeys = requestKeys(this.spec);
    const stepKeys = this.spec.plan.pipeline.flatMap(({ options }) =>
      this.spec.scoped.storeKeys(options.reads),
    );
    for (const cancel of this.unwatch) cancel();
    this.unwatch = [
      store.watch(ownKeys, 'sources', () => this.input.evaluate(true)),
      store.watch(stepKeys, 'sources', () => this.input.syncPipeline()),
      store.watch(keys.map(statusKey), 'sources', () => {
        this.output.updateOutdated();
        // A stream that has just been started has no value yet, but its first records must not be missed.
        if (this.isDerived) this.input.syncPipeline();
      }),
    ];
    this.input.evaluate(false);
    this.input.syncPipeline();
  }

  refresh(): void {
    this.input.refresh();
  }

  /** Like `refresh`, but also reconnects a stream or starts its command again. */
  restart(): void {
    if (this.input.mode === 'stream') void this.input.producer?.restart();
    else this.refresh();
  }

  /** For after a jump in the time of day: updates `age`, and reads if a run was missed in sleep. */
  catchUp(): void {
    const { status } = this;
    this.output.setStatus(status);
    if (this.services.clock.now() - (status.at ?? Infinity) >= (this.interval ?? Infinity))
      this.refresh();
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.input.producer?.setPaused(isPaused || this.control.isStopped);
  }

  stop(): Promise<void> | undefined {
    for (const cancel of this.unwatch) cancel();
    this.pipeline.stop();
    this.control.close();
    return this.input.stopProducer();
  }

  private publish(result: VersionedResult): void {
    this.version.answered = result.version;
    this.output.receive(result);
  }
}
