/** Turns a source's bindings into a request, keeps a producer going for it, and passes on its results. */
import { messageOf } from '../formats/data-error.ts';
import { type MaskedValue, maskWhole } from '../sources/parsing/masked-value.ts';
import { DerivedInput } from '../sources/parsing/parse-sample.ts';
import type { DerivedKind, ReadingKind, RegisteredKind } from '../sources/registry.ts';
import type { Metrics } from '../sources/scheduling/metrics.ts';
import type { PollResult } from '../sources/scheduling/poller.ts';
import type { Producer, RecordStream } from '../sources/scheduling/producer.ts';
import type { SourceKind } from '../sources/source-kind.ts';
import { buildItemRequests, type ItemRequest } from './item-requests.ts';
import { ProducerHolder } from './producer-holder.ts';
import type { RequestVersion } from './request-version.ts';
import { isAmbientKey, type SourceServices } from './services.ts';
import type { SourceControl, SourceMode } from './source-control.ts';
import type { SourceOutput } from './source-output.ts';
import type { SourcePipeline } from './source-pipeline.ts';
import {
  buildRequest,
  deriveInput,
  keysReadBy,
  requestKeys,
  type SourceRequest,
  type SourceSpec,
} from './source-request.ts';
import type { SourceStatus } from './status.ts';

/** The parts of a running source that its input works with, and reads of other sources. */
export interface SourceParts {
  readonly key: string;
  readonly spec: SourceSpec;
  readonly metrics: Metrics;
  readonly version: RequestVersion;
  readonly output: SourceOutput;
  readonly control: SourceControl;
  readonly status: SourceStatus;
  readonly records: RecordStream | undefined;
  readonly isPaused: boolean;
  setPaused(isPaused: boolean): void;
}

export class SourceInput {
  isStream = false;
  maskedInputs: readonly string[] = [];
  common?: SourceRequest['common'];

  private readonly holder = new ProducerHolder();
  private kind?: RegisteredKind;
  /** A derived source's latest input, before any `parse` or `jq`. */
  private derivedInput?: MaskedValue;
  /** The request version that a derived source's current run took its input from. */
  private versionRead?: number;
  /** A `manual` source's request has changed, and no refresh has sent it yet. */
  private hasUnsentRequest = false;

  constructor(
    private readonly source: SourceParts,
    private readonly pipeline: SourcePipeline,
    private readonly services: SourceServices<SourceParts>,
  ) {}

  get isDerived(): boolean {
    return this.kind !== undefined && 'derive' in this.kind;
  }

  get producer(): Producer | undefined {
    return this.holder.producer;
  }

  get mode(): SourceMode {
    const { kind, isStream } = this;
    if (!isStream || !kind || !('load' in kind)) return 'polled';
    return kind.rereadsOnRestart ? 'rereading' : 'stream';
  }

  get records(): RecordStream | undefined {
    const { plan, scoped } = this.source.spec;
    if (!this.isDerived) return this.holder.records;
    if (plan.origin === undefined || this.producer) return undefined;
    return this.services.findSource(scoped.storeKey(plan.origin))?.records;
  }

  refresh(): void {
    if (this.hasUnsentRequest && this.producer) {
      this.startNewRequest();
      this.source.output.updateOutdated();
    }
    if (this.source.status.state === 'idle') this.source.output.markLoading();
    this.producer?.refresh();
  }

  syncPipeline(): void {
    const { spec } = this.source;
    this.pipeline.sync(spec, this.records, this.common?.keep);
    this.holder.records?.setValueRead?.(!spec.isOnlyPiped && spec.plan.pipeline.length === 0);
  }

  stopProducer(): Promise<void> | undefined {
    this.versionRead = undefined;
    return this.holder.stop();
  }

  /** `inputsChanged` is false on a start or a reload, when the request may well be the same. */
  evaluate(inputsChanged: boolean): void {
    const { store, masker, findKind } = this.services;
    const hasUserChange = this.source.version.trackInputs(this.userInputs());
    try {
      const kind = findKind(this.source.spec.plan.kind);
      // A plugin that was reloaded is a new kind under the old name.
      if (kind !== this.kind) this.stopProducer();
      this.kind = kind;
      const request = buildRequest(this.source.spec, store, masker, 'derive' in kind);
      const { forEach } = this.source.spec.plan;
      if ('state' in request) this.wait(request);
      else if ('derive' in kind) this.derive(kind, request, inputsChanged, hasUserChange);
      else if (forEach)
        this.readItems(kind, request, buildItemRequests(forEach, this.source.spec, store, masker));
      else {
        // A request that follows the clock changes all the time, without outdating its value.
        const isNewRequest = hasUserChange || !requestKeys(this.source.spec).includes('now');
        this.ensureProducer(kind, request, inputsChanged, isNewRequest);
      }
    } catch (error) {
      this.stopProducer();
      this.derivedInput = undefined;
      this.receive({ error: masker.with(this.currentMaskedInputs()).message(messageOf(error)) });
    }
  }

  private currentMaskedInputs(): string[] {
    return this.services.maskedInputsAt(keysReadBy(this.source.spec));
  }

  /** The selections, vars and items that the source reads; and for each source, the request it answers. */
  private userInputs(): unknown[] {
    const { store, findSource } = this.services;
    const keys = requestKeys(this.source.spec).filter((key) => !isAmbientKey(key));
    return keys.map((key) => findSource(key)?.version.answered ?? store.getUnmasked(key));
  }

  private wait(status: SourceStatus): void {
    this.stopProducer();
    this.derivedInput = undefined;
    this.pipeline.forgetInput();
    // While an upstream source loads, an action waits for that one.
    this.source.version.answered = this.source.version.requested;
    this.source.output.publish(status, { value: null });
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
    if (this.holder.setItems(items)) this.source.output.markLoading();
  }

  private derive(
    kind: DerivedKind,
    request: SourceRequest,
    inputsChanged: boolean,
    hasUserChange: boolean,
  ): void {
    const { common } = request;
    const { masker, findSource } = this.services;
    const input = maskWhole(deriveInput(this.source.spec, kind, request, masker), masker);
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
      const hasSteps = this.source.spec.plan.pipeline.length > 0;
      // A source that fails publishes its last value again, which is no new sample to a pipeline.
      const isStale = requestKeys(this.source.spec).some(
        (key) => findSource(key)?.status.state === 'failed',
      );
      // Published at once, so that the value is never seen out of step with what it derives from.
      this.receive({ ...input, isUnchanged: hasSteps && isStale }, this.currentMaskedInputs());
      return;
    }
    // New input does not cancel the run under way, or a fast source would starve a slow jq program.
    const read = () => {
      this.versionRead = this.source.version.requested;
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
    this.source.output.markLoading();
    this.refresh();
  }

  /** Starts a producer, unless the running one has this same request. Returns whether it started one. */
  private ensureProducer(
    kind: ReadingKind,
    request: SourceRequest,
    inputsChanged: boolean,
    isNewRequest: boolean,
  ): boolean {
    const { services } = this;
    const { key, spec, output, metrics, control } = this.source;
    const { options, common } = request;
    const usesWhole = common.jq !== undefined || spec.plan.pipeline.length > 0;
    const wanted = kind.selectsFields && !usesWhole ? spec.fieldsRead : undefined;
    const maskedInputs = this.currentMaskedInputs();
    const setup = { key, spec, kind, request, wanted, maskedInputs, services };
    const start = this.holder.starterFor(setup);
    if (!start) return false;
    this.stopProducer();
    this.common = common;
    this.isStream = kind.isStream?.(options) === true;
    output.isFromOldRequest ||= inputsChanged;
    services.logger('debug', spec.label, 'starting', { kind: spec.plan.kind });
    if (common.every === 'manual') this.deferRequest();
    else if (isNewRequest) this.startNewRequest();
    start(
      {
        metrics,
        onRunning: (isRunning) => control.setRunning(isRunning),
        report: (result) => this.receive(result, maskedInputs),
      },
      control.prepare(common, services.watchFile !== undefined),
    );
    this.source.setPaused(this.source.isPaused);
    this.syncPipeline();
    if (common.every !== 'manual') output.markLoading();
    else if (!this.source.status.hasValue)
      output.publish({ state: 'idle', hasValue: false }, { value: null });
    return true;
  }

  /** The samples so far were of something else, so no rate or window may go on from them. */
  private startNewRequest(): void {
    this.hasUnsentRequest = false;
    this.source.version.requested++;
    this.pipeline.forgetSamples();
  }

  /** Keeps a `manual` source's request for the next refresh, and ends any wait for the one before. */
  private deferRequest(): void {
    this.hasUnsentRequest = true;
    if (!this.source.version.isPending) return;
    this.source.version.answered = ++this.source.version.requested;
    this.source.output.setStatus(this.source.status);
  }

  private receive(result: PollResult, maskedInputs: readonly string[] = []): void {
    this.source.control.noteResult();
    if ('value' in result) this.maskedInputs = maskedInputs;
    this.syncPipeline();
    this.pipeline.accept({ ...result, version: this.versionRead ?? this.source.version.requested });
  }
}
