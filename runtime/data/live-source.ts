import { messageOf } from '../formats/data-error.ts';
import { type MaskedValue, maskWhole } from '../sources/parsing/masked-value.ts';
import { DerivedInput } from '../sources/parsing/parse-sample.ts';
import type { DerivedKind, ReadingKind, RegisteredKind } from '../sources/registry.ts';
import type { Cancel } from '../sources/scheduling/clock.ts';
import { Metrics } from '../sources/scheduling/metrics.ts';
import type { PollResult } from '../sources/scheduling/poller.ts';
import type { Producer, RecordStream } from '../sources/scheduling/producer.ts';
import type { SourceKind } from '../sources/source-kind.ts';
import { buildItemRequests, type ItemRequest } from './item-requests.ts';
import type { VersionedResult } from './pipeline-runner.ts';
import { ProducerHolder } from './producer-holder.ts';
import { RequestVersion } from './request-version.ts';
import { isAmbientKey, type SourceServices } from './services.ts';
import { SourceControl, type SourceMode } from './source-control.ts';
import { SourceOutput } from './source-output.ts';
import { SourcePipeline } from './source-pipeline.ts';
import {
  buildRequest,
  deriveInput,
  findUpstream,
  keysReadBy,
  requestKeys,
  type SourceRequest,
  type SourceSpec,
} from './source-request.ts';
import type { SourceSnapshot } from './source-snapshot.ts';
import { type SourceStatus, statusKey } from './status.ts';

/** Runs one source: evaluates its bindings, keeps a producer going for that request, and runs its pipeline. */
export class LiveSource {
  readonly metrics: Metrics;
  readonly version = new RequestVersion();
  readonly output: SourceOutput;
  readonly control: SourceControl;
  /** True while nothing on the screen needs the source, which is then not read. */
  isPaused = false;
  isStream = false;
  /** The text of the masked inputs that the value was read with, and so may contain. */
  maskedInputs: readonly string[] = [];

  private readonly pipeline: SourcePipeline;
  private readonly holder = new ProducerHolder();
  private kind?: RegisteredKind;
  private common?: SourceRequest['common'];
  private unwatch: Cancel[] = [];
  /** A derived source's latest input, before any `parse` or `jq`. */
  private derivedInput?: MaskedValue;
  /** The request version that a derived source's current run took its input from. */
  private versionRead?: number;
  /** A `manual` source's request has changed, and no refresh has sent it yet. */
  private hasUnsentRequest = false;

  constructor(
    readonly key: string,
    public spec: SourceSpec,
    private readonly services: SourceServices<LiveSource>,
  ) {
    const { store, clock, logger, findSource } = services;
    this.metrics = new Metrics(clock);
    this.control = new SourceControl(
      {
        producer: () => this.producer,
        mode: () => this.mode,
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
  }

  get status(): SourceStatus {
    return this.output.status;
  }

  get isReading(): boolean {
    return this.producer?.isReading === true || this.pipeline.isWorking;
  }

  get isSettled(): boolean {
    const { state, isOutdated } = this.status;
    return state !== 'loading' && !isOutdated && !this.pipeline.isWorking;
  }

  get isDerived(): boolean {
    return this.kind !== undefined && 'derive' in this.kind;
  }

  /** Every record that the value is the latest of, if it is such a value. */
  get records(): RecordStream | undefined {
    return this.spec.plan.pipeline.length > 0 ? this.pipeline.records : this.inputRecords;
  }

  /** Whether a sample that is not read would be missed for good, so that the source is never paused. */
  get needsEverySample(): boolean {
    const isLive = this.services.watchFile !== undefined;
    return isLive && (this.isStream || this.pipeline.isAccumulating);
  }

  /** The milliseconds between samples, if the dashboard sets that. */
  get interval(): number | undefined {
    const every = this.common?.every;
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
      store.watch(ownKeys, 'sources', () => this.evaluate(true)),
      store.watch(stepKeys, 'sources', () => this.syncPipeline()),
      store.watch(keys.map(statusKey), 'sources', () => {
        this.output.updateOutdated();
        // A stream that has just been started has no value yet, but its first records must not be missed.
        if (this.isDerived) this.syncPipeline();
      }),
    ];
    this.evaluate(false);
    this.syncPipeline();
  }

  refresh(): void {
    if (this.hasUnsentRequest && this.producer) {
      this.startNewRequest();
      this.output.updateOutdated();
    }
    if (this.status.state === 'idle') this.output.markLoading();
    this.producer?.refresh();
  }

  /** Like `refresh`, but also reconnects a stream or starts its command again. */
  restart(): void {
    if (this.mode === 'stream') void this.producer?.restart();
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
    this.producer?.setPaused(isPaused || this.control.isStopped);
  }

  stop(): Promise<void> | undefined {
    for (const cancel of this.unwatch) cancel();
    this.pipeline.stop();
    this.control.close();
    return this.stopProducer();
  }

  private get producer(): Producer | undefined {
    return this.holder.producer;
  }

  private get mode(): SourceMode {
    const { kind, isStream } = this;
    if (!isStream || !kind || !('load' in kind)) return 'polled';
    return kind.rereadsOnRestart ? 'rereading' : 'stream';
  }

  private get inputRecords(): RecordStream | undefined {
    const { plan, scoped } = this.spec;
    if (!this.isDerived) return this.holder.records;
    if (plan.origin === undefined || this.producer) return undefined;
    return this.services.findSource(scoped.storeKey(plan.origin))?.records;
  }

  private syncPipeline(): void {
    this.pipeline.sync(this.spec, this.inputRecords, this.common?.keep);
  }

  private currentMaskedInputs(): string[] {
    return this.services.maskedInputsAt(keysReadBy(this.spec));
  }

  /** The selections, vars and items that the source reads; and for each source, the request it answers. */
  private userInputs(): unknown[] {
    const { store, findSource } = this.services;
    const keys = requestKeys(this.spec).filter((key) => !isAmbientKey(key));
    return keys.map((key) => findSource(key)?.version.answered ?? store.getUnmasked(key));
  }

  private stopProducer(): Promise<void> | undefined {
    this.versionRead = undefined;
    return this.holder.stop();
  }

  /** `inputsChanged` is false on a start or a reload, when the request may well be the same. */
  private evaluate(inputsChanged: boolean): void {
    const { store, masker, findKind } = this.services;
    const hasUserChange = this.version.trackInputs(this.userInputs());
    try {
      const kind = findKind(this.spec.plan.kind);
      // A plugin that was reloaded is a new kind under the old name.
      if (kind !== this.kind) this.stopProducer();
      this.kind = kind;
      const request = buildRequest(this.spec, store, masker, 'derive' in kind);
      const { forEach } = this.spec.plan;
      if ('state' in request) this.wait(request);
      else if ('derive' in kind) this.derive(kind, request, inputsChanged, hasUserChange);
      else if (forEach)
        this.readItems(kind, request, buildItemRequests(forEach, this.spec, store, masker));
      else {
        // A request that follows the clock changes all the time, without outdating its value.
        const isNewRequest = hasUserChange || !requestKeys(this.spec).includes('now');
        this.ensureProducer(kind, request, inputsChanged, isNewRequest);
      }
    } catch (error) {
      this.stopProducer();
      this.derivedInput = undefined;
      this.receive({ error: masker.with(this.currentMaskedInputs()).message(messageOf(error)) });
    }
  }

  private wait(status: SourceStatus): void {
    this.stopProducer();
    this.derivedInput = undefined;
    this.pipeline.forgetInput();
    // While an upstream source loads, an action waits for that one.
    this.version.answered = this.version.requested;
    this.output.publish(status, { value: null });
  }

  /** A change in the list is no new request: the items that stay go on as they were. */
  private readItems(
    kind: ReadingKind,
    request: SourceRequest,
    items: readonly ItemRequest[] | SourceStatus,
  ): void {
    if ('state' in items) {
      this.wait(items);
      return;
    }
    this.ensureProducer(kind, request, false, true);
    if (this.holder.setItems(items)) this.output.markLoading();
  }

  private derive(
    kind: DerivedKind,
    request: SourceRequest,
    inputsChanged: boolean,
    hasUserChange: boolean,
  ): void {
    const { common } = request;
    const { masker, findSource } = this.services;
    const input = maskWhole(deriveInput(this.spec, kind, request, masker), masker);
    const { jq, parse, every, redact, sample } = common;
    const needsProducer = parse !== 'auto' || (jq ?? every ?? redact ?? sample) !== undefined;
    const isUnchanged =
      !inputsChanged &&
      needsProducer === (this.producer !== undefined) &&
      JSON.stringify(input) === JSON.stringify(this.derivedInput);
    this.derivedInput = input;
    if (!needsProducer) {
      this.stopProducer();
      this.common = common;
      if (isUnchanged) return;
      if (hasUserChange) this.startNewRequest();
      const hasSteps = this.spec.plan.pipeline.length > 0;
      // A source that fails publishes its last value again, which is no new sample to a pipeline.
      const isStale = requestKeys(this.spec).some(
        (key) => findSource(key)?.status.state === 'failed',
      );
      // Published at once, so that the value is never seen out of step with what it derives from.
      this.receive({ ...input, isUnchanged: hasSteps && isStale }, this.currentMaskedInputs());
      return;
    }
    // New input does not cancel the run under way, or a fast source would starve a slow jq program.
    const read = () => {
      this.versionRead = this.version.requested;
      return { value: new DerivedInput(this.derivedInput ?? input) };
    };
    const reader: SourceKind = { every: 'once', open: () => ({ read }) };
    const isNew = this.ensureProducer(
      { load: async () => reader },
      { options: null, common },
      false,
      true,
    );
    if (isNew || isUnchanged) return;
    if (every === 'manual') {
      this.hasUnsentRequest ||= hasUserChange;
      return;
    }
    if (hasUserChange) this.startNewRequest();
    this.output.markLoading();
    this.refresh();
  }

  /** Starts a producer, unless the running one has this same request. Returns whether it started one. */
  private ensureProducer(
    kind: ReadingKind,
    request: SourceRequest,
    inputsChanged: boolean,
    isNewRequest: boolean,
  ): boolean {
    const { spec, services, output, metrics } = this;
    const { options, common } = request;
    const usesWhole = common.jq !== undefined || spec.plan.pipeline.length > 0;
    const wanted = kind.selectsFields && !usesWhole ? spec.fieldsRead : undefined;
    const maskedInputs = this.currentMaskedInputs();
    const setup = { key: this.key, spec, kind, request, wanted, maskedInputs, services };
    if (this.holder.runs(setup)) return false;
    this.stopProducer();
    this.common = common;
    this.isStream = kind.isStream?.(options) === true;
    output.isFromOldRequest ||= inputsChanged;
    services.logger('debug', spec.label, 'starting', { kind: spec.plan.kind });
    if (common.every === 'manual') this.deferRequest();
    else if (isNewRequest) this.startNewRequest();
    this.holder.start(
      setup,
      {
        metrics,
        onRunning: (isRunning) => this.control.setRunning(isRunning),
        report: (result) => this.receive(result, maskedInputs),
      },
      this.control.prepare(common, services.watchFile !== undefined),
    );
    this.setPaused(this.isPaused);
    this.syncPipeline();
    if (common.every !== 'manual') output.markLoading();
    else if (!this.status.hasValue)
      output.publish({ state: 'idle', hasValue: false }, { value: null });
    return true;
  }

  /** The samples so far were of something else, so no rate or window may go on from them. */
  private startNewRequest(): void {
    this.hasUnsentRequest = false;
    this.version.requested++;
    this.pipeline.forgetSamples();
  }

  /** Keeps a `manual` source's request for the next refresh, and ends any wait for the one before. */
  private deferRequest(): void {
    this.hasUnsentRequest = true;
    if (!this.version.isPending) return;
    this.version.answered = ++this.version.requested;
    this.output.setStatus(this.status);
  }

  private receive(result: PollResult, maskedInputs: readonly string[] = []): void {
    this.control.noteResult();
    if ('value' in result) this.maskedInputs = maskedInputs;
    this.syncPipeline();
    this.pipeline.accept({ ...result, version: this.versionRead ?? this.version.requested });
  }

  private publish(result: VersionedResult): void {
    this.version.answered = result.version;
    this.output.receive(result);
  }
}
