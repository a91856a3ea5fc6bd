import { messageOf } from '../formats/data-error.ts';
import type { Masker } from '../formats/mask.ts';
import { type MaskedValue, maskWhole } from '../sources/parsing/masked-value.ts';
import { DerivedInput } from '../sources/parsing/parse-sample.ts';
import type { DerivedKind, ReadingKind, RegisteredKind } from '../sources/registry.ts';
import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import { Metrics } from '../sources/scheduling/metrics.ts';
import { Poller, type PollerConfig, type PollResult } from '../sources/scheduling/poller.ts';
import type { SourceKind } from '../sources/source-kind.ts';
import type { Logger } from './logger.ts';
import { RequestVersion } from './request-version.ts';
import {
  buildRequest,
  deriveInput,
  findUpstream,
  keysReadBy,
  type SourceRequest,
  type SourceSpec,
  secretsGivenTo,
} from './source-request.ts';
import type { SourceSnapshot } from './source-snapshot.ts';
import { LOADING, type SourceStatus, StatusEntry, statusKey } from './status.ts';
import type { Store } from './store.ts';

/** What all the sources of one dashboard share. */
export interface SourceServices {
  readonly store: Store;
  readonly clock: Clock;
  readonly masker: Masker;
  readonly logger: Logger;
  readonly watchFile: PollerConfig['watch'];
  findKind(name: string): RegisteredKind;
  findSource(key: string): LiveSource | undefined;
  maskedInputsAt(keys: readonly string[]): string[];
  /** The width of the widest panel that shows the source at this key. */
  widthOf(key: string): number;
  onSample(source: LiveSource): void;
}

/** The keys whose values change by themselves, and not through anything that the user does. */
const AMBIENT_KEY = /^(?:now$|status\b|screen$|\(theme\)$)/;

/** Keeps one source's value and status in the store, and restarts it when its bindings change. */
export class LiveSource {
  readonly metrics: Metrics;
  readonly version = new RequestVersion();
  status: SourceStatus = LOADING;
  /** Why the source last failed, however long ago. */
  lastError?: string;
  /** True while nothing on the screen needs the source, which is then not read. */
  isPaused = false;
  isStream = false;
  /** The text of the masked inputs that the value was read with, and so may contain. */
  maskedInputs: readonly string[] = [];

  private kind?: RegisteredKind;
  private poller?: Poller;
  private common?: SourceRequest['common'];
  private pollerStopped?: Promise<void>;
  private unwatch?: Cancel;
  /** The request that the poller was started with, as JSON. */
  private requestKey?: string;
  /** A derived source's latest input, before any `parse` or `jq`. */
  private derivedInput: MaskedValue = { value: null };
  /** The request version that a derived source's current run took its input from. */
  private versionRead?: number;
  /** The value is from an earlier request. It may show while loading, but not after a failure. */
  private isFromOldRequest = false;

  constructor(
    readonly key: string,
    public spec: SourceSpec,
    private readonly services: SourceServices,
  ) {
    this.metrics = new Metrics(services.clock);
    this.setStatus(this.status);
  }

  get isReading(): boolean {
    return this.poller?.isReading === true;
  }

  get hasJq(): boolean {
    return this.common?.jq !== undefined;
  }

  get snapshot(): SourceSnapshot {
    const figures = this.spec.isMetered ? this.metrics.values() : undefined;
    return { status: this.status, value: this.services.store.get(this.key), figures };
  }

  /** Starts to follow `spec`. If that gives the same request as before, the poller keeps running. */
  start(): void {
    this.unwatch?.();
    const { store } = this.services;
    const keys = keysReadBy(this.spec);
    const unwatchValues = store.watch(keys, 'sources', () => this.evaluate(true));
    const unwatchStatuses = store.watch(keys.map(statusKey), 'sources', () => {
      if (this.isOutdated(this.status) !== this.status.isOutdated) this.setStatus(this.status);
    });
    this.unwatch = () => {
      unwatchValues();
      unwatchStatuses();
    };
    this.evaluate(false);
  }

  /** Puts a past snapshot in the store, in place of running. */
  playBack(snapshot: SourceSnapshot | undefined): void {
    const { store } = this.services;
    const { status = LOADING, value = null, previous, figures } = snapshot ?? {};
    const metrics = figures ? { values: () => figures } : this.metrics;
    this.status = status;
    store.batch(() => {
      store.set(statusKey(this.key), new StatusEntry(status, metrics));
      store.setPrevious(this.key, () => previous);
      store.set(this.key, value);
    });
  }

  refresh(): void {
    if (this.status.state === 'idle') this.markLoading();
    this.poller?.refresh();
  }

  /** Like `refresh`, but also reconnects a stream or starts its command again. */
  restart(): void {
    const { kind } = this;
    if (this.isStream && kind && 'load' in kind && !kind.rereadsOnRestart) this.poller?.restart();
    else this.refresh();
  }

  /** For after a jump in the time of day: updates `age`, and reads if a run was missed in sleep. */
  catchUp(): void {
    const { status } = this;
    const every = this.common?.every;
    this.setStatus(status);
    if (typeof every === 'number' && this.services.clock.now() - (status.at ?? Infinity) >= every)
      this.refresh();
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.poller?.setPaused(isPaused);
  }

  stop(): Promise<void> | undefined {
    this.unwatch?.();
    this.stopPoller();
    return this.pollerStopped;
  }

  private currentMaskedInputs(): string[] {
    return this.services.maskedInputsAt(keysReadBy(this.spec));
  }

  /** The selections, vars and items that the source reads; and for each source, the request it answers. */
  private userInputs(): unknown[] {
    const { store, findSource } = this.services;
    const keys = keysReadBy(this.spec).filter((key) => !AMBIENT_KEY.test(key));
    return keys.map((key) => findSource(key)?.version.answered ?? store.getUnmasked(key));
  }

  private isOutdated({ hasValue }: SourceStatus): true | undefined {
    const { findSource } = this.services;
    const hasOutdatedInput = (): boolean =>
      keysReadBy(this.spec).some((key) => findSource(key)?.status.isOutdated);
    return (hasValue && (this.version.isPending || hasOutdatedInput())) || undefined;
  }

  private stopPoller(): void {
    this.versionRead = undefined;
    this.pollerStopped = this.poller?.stop() ?? this.pollerStopped;
    this.poller = undefined;
    this.requestKey = undefined;
  }

  /** `inputsChanged` is false on a start or a reload, when the request may well be the same. */
  private evaluate(inputsChanged: boolean): void {
    const { store, masker, findKind } = this.services;
    const hasUserChange = this.version.trackInputs(this.userInputs());
    try {
      const kind = findKind(this.spec.plan.kind);
      // A plugin that was reloaded is a new kind under the old name.
      if (kind !== this.kind) this.stopPoller();
      this.kind = kind;
      const request = buildRequest(this.spec, store, masker, 'derive' in kind);
      if ('state' in request) {
        this.stopPoller();
        // While an upstream source loads, an action waits for that one.
        this.version.answered = this.version.requested;
        this.publish(request, { value: null });
      } else if ('derive' in kind) this.derive(kind, request, inputsChanged, hasUserChange);
      else {
        // A request that follows the clock changes all the time, without outdating its value.
        const isNewRequest = hasUserChange || !keysReadBy(this.spec).includes('now');
        this.ensurePoller(kind, request, inputsChanged, isNewRequest);
      }
    } catch (error) {
      this.stopPoller();
      this.receive({ error: masker.with(this.currentMaskedInputs()).message(messageOf(error)) });
    }
  }

  private derive(
    kind: DerivedKind,
    request: SourceRequest,
    inputsChanged: boolean,
    hasUserChange: boolean,
  ): void {
    const { common } = request;
    const { masker } = this.services;
    const input = maskWhole(deriveInput(this.spec, kind, request, masker), masker);
    const { jq, parse, every, redact, sample } = common;
    const needsPoller = parse !== 'auto' || (jq ?? every ?? redact ?? sample) !== undefined;
    const isUnchanged =
      !inputsChanged &&
      this.status.hasValue &&
      needsPoller === (this.poller !== undefined) &&
      JSON.stringify(input) === JSON.stringify(this.derivedInput);
    this.derivedInput = input;
    if (!needsPoller) {
      this.stopPoller();
      if (isUnchanged) return;
      if (hasUserChange) this.version.requested++;
      // Published at once, so that the value is never seen out of step with what it derives from.
      this.receive(input, this.currentMaskedInputs());
      return;
    }
    // New input does not cancel the run under way, or a fast source would starve a slow jq program.
    const read = () => {
      this.versionRead = this.version.requested;
      return { value: new DerivedInput(this.derivedInput) };
    };
    const reader: SourceKind = { every: 'once', open: () => ({ read }) };
    const isNew = this.ensurePoller(
      { load: async () => reader },
      { options: null, common },
      false,
      true,
    );
    if (isNew || isUnchanged || every === 'manual') return;
    if (hasUserChange) this.version.requested++;
    this.markLoading();
    this.refresh();
  }

  /** Starts a poller, unless the running one has this same request. Returns whether it started one. */
  private ensurePoller(
    kind: ReadingKind,
    request: SourceRequest,
    inputsChanged: boolean,
    isNewRequest: boolean,
  ): boolean {
    const { options, common } = request;
    const { plan, fieldsRead, label } = this.spec;
    const { clock, masker, watchFile, logger } = this.services;
    const wanted = kind.selectsFields && common.jq === undefined ? fieldsRead : undefined;
    const maskedInputs = this.currentMaskedInputs();
    // The secrets are part of the key, because a new one must be masked in what is already held.
    const secrets = [masker.count, maskedInputs];
    const requestKey = JSON.stringify([plan.kind, request, wanted && [...wanted].sort(), secrets]);
    if (requestKey === this.requestKey) return false;
    this.stopPoller();
    this.requestKey = requestKey;
    this.common = common;
    this.isStream = watchFile !== undefined && kind.isStream?.(options) === true;
    this.isFromOldRequest ||= inputsChanged;
    logger('debug', label, 'starting', { kind: plan.kind });
    if (isNewRequest && common.every !== 'manual') this.version.requested++;
    if (common.every !== 'manual') this.markLoading();
    else if (!this.status.hasValue)
      this.publish({ state: 'idle', hasValue: false }, { value: null });
    // A derived source is given nothing: its input is masked already.
    const given = options === null ? [] : secretsGivenTo(this.spec, masker);
    this.poller = new Poller({
      kind: kind.load,
      options,
      common,
      wanted,
      clock,
      masker: masker.with([...maskedInputs, ...given]),
      watch: watchFile,
      metrics: this.metrics,
      previousStopped: this.pollerStopped,
      width: () => this.services.widthOf(this.key),
      report: (outcome) => this.receive(outcome, maskedInputs),
    });
    this.poller.setPaused(this.isPaused);
    return true;
  }

  private receive(outcome: PollResult, maskedInputs: readonly string[] = []): void {
    const { store, clock, logger } = this.services;
    const { label } = this.spec;
    const { duration = this.status.duration, isPartial, code } = outcome;
    const ms = outcome.duration && Math.round(outcome.duration);
    this.version.answered = this.versionRead ?? this.version.requested;
    if ('error' in outcome) {
      const hasValue = this.status.hasValue && !this.isFromOldRequest;
      const at = hasValue ? this.status.at : undefined;
      const kept = hasValue
        ? { value: store.get(this.key), unmasked: store.getUnmasked(this.key) }
        : { value: null };
      this.lastError = outcome.error;
      logger('error', label, outcome.error, { ms });
      this.publish({ state: 'failed', hasValue, reason: outcome.error, at, duration, code }, kept);
      return;
    }
    if (this.status.state === 'failed') logger('info', label, 'recovered');
    logger(ms === undefined ? 'trace' : 'debug', label, 'sample', { ms });
    const warning = outcome.warning ?? this.upstreamWarning();
    const own = { state: isPartial ? 'loading' : 'ok', at: clock.now() } as const;
    const status = { ...(this.upstreamFailure() ?? own), hasValue: true, duration, code, warning };
    this.isFromOldRequest = false;
    this.maskedInputs = maskedInputs;
    // The end of a stream reports its last value again, which is not another sample.
    if (outcome.isUnchanged && this.status.hasValue) {
      const hasNewCode = code !== this.status.code;
      this.setStatus(status);
      if (hasNewCode) this.services.onSample(this);
    } else this.publish(status, outcome);
  }

  /** A value that is derived from a stale source is stale too. */
  private upstreamFailure(): Omit<SourceStatus, 'hasValue'> | undefined {
    if (!(this.kind && 'derive' in this.kind)) return undefined;
    const failed = findUpstream(this.spec, this.services.store, ({ state }) => state === 'failed');
    return failed && { state: 'failed', reason: `${failed.name}: ${failed.reason}`, at: failed.at };
  }

  private upstreamWarning(): string | undefined {
    if (!(this.kind && 'derive' in this.kind)) return undefined;
    return findUpstream(this.spec, this.services.store, ({ warning }) => Boolean(warning))?.warning;
  }

  private markLoading(): void {
    const status = { ...this.status, state: 'loading', reason: undefined } as const;
    if (status.hasValue) this.setStatus(status);
    else this.publish(status, { value: null });
  }

  private setStatus(status: SourceStatus): void {
    this.status = { ...status, isOutdated: this.isOutdated(status) };
    this.services.store.set(statusKey(this.key), new StatusEntry(this.status, this.metrics));
  }

  private publish(
    status: SourceStatus,
    { value, unmasked }: { value: unknown; unmasked?: unknown },
  ): void {
    const { store, onSample } = this.services;
    const previous = this.status.hasValue && status.hasValue ? store.get(this.key) : undefined;
    store.batch(() => {
      store.setPrevious(this.key, () => previous);
      this.setStatus(status);
      store.set(this.key, value, unmasked);
      onSample(this);
    });
  }
}
