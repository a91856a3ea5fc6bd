import { DataError, messageOf } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { countHeaderLines, hasHeader } from '../../formats/parse.ts';
import { clamp } from '../../screen/rect.ts';
import { createSampleParser, dependsOnTime, type ParseContext } from '../parsing/parse-sample.ts';
import {
  MAX_RETRY_AFTER_MS,
  type Reader,
  type Sampler,
  type SourceKind,
  type Streamer,
} from '../source-kind.ts';
import { type ReadResult, StreamIngester } from '../streams/ingest.ts';
import { givesRecords } from '../streams/line-buffers.ts';
import { runStream } from '../streams/run-stream.ts';
import { describeRateLimit, MIN_INTERVAL_MS, Restrictions, retryDelay } from './backoff.ts';
import type { Cancel } from './clock.ts';
import { FileWatches, type WatchFile } from './file-watches.ts';
import type { Producer, RecordStream } from './producer.ts';
import { StreamGate } from './stream-gate.ts';

export type PollResult = ReadResult & {
  /** How long the run took, once it is over. */
  readonly duration?: number;
  /** The reader's latest exit code or status. */
  readonly code?: number;
  /** Only one sample is being taken, and more of it is still to come. */
  readonly isPartial?: boolean;
  /** A stream has ended, and this value is the one that it last published. */
  readonly isUnchanged?: boolean;
};

export interface PollerConfig extends ParseContext {
  readonly kind: () => Promise<SourceKind>;
  readonly options: unknown;
  readonly name?: string;
  /** Whether a stream that ends is restarted even if `every` is `manual` or `once`. */
  readonly asksForRestarts?: boolean;
  /** Whether the kind streams with these options, which a pipeline must know before it is loaded. */
  readonly isStream?: boolean;
  readonly wanted: ReadonlySet<string> | undefined;
  readonly width: () => number;
  /** Undefined to take one sample only, as for a snapshot. */
  readonly watch: WatchFile | undefined;
  /**
   * Resolves when the poller that this one replaces has stopped: a source never has two runs at a
   * time.
   */
  readonly previousStopped: Promise<void> | undefined;
  /** Whether a failed reading is tried again at the usual interval, with no back-off. */
  readonly keepsInterval?: boolean;
  /** Waits until a run may start, and returns what to call once it is over. The timeout starts after it. */
  acquireSlot?(signal: AbortSignal): Promise<() => void>;
  report(result: PollResult): void;
  /** Called when a stream opens, and when it ends by itself. */
  onRunning?(isRunning: boolean): void;
}

const RESTARTING = new DataError('restarting');
/**
 * The default delay before a stream restarts. One that ran for `STABLE_STREAM_MS` has its back-off
 * reset.
 */
const RESTART_MS = 1000;
const STABLE_STREAM_MS = 10_000;
const MIN_RESTART_MS = 100;
/** A stream that lasted this long had its credentials accepted, whatever ended it. */
const ACCEPTED_STREAM_MS = 60_000;

/** Runs a source on its schedule. It starts at once, unless the source is `manual`. */
export class Poller implements Producer {
  readonly records?: RecordStream;
  private readonly parseSample;
  private readonly watches;
  private readonly gate = new StreamGate();
  private reader?: Reader;
  private restrictions?: Restrictions;
  private lastReport?: 'value' | 'error';
  private ingester?: StreamIngester;
  private every;
  private controller?: AbortController;
  private running: Promise<void>;
  /** The latest run that has begun. */
  private currentRun?: Promise<void>;
  /** The stream was ended only because one sample of it is enough. */
  private wasSampled = false;
  private cancelNext?: Cancel;
  /** Consecutive runs that failed, or that were streams and ended early. */
  private backoffCount = 0;
  /** Runs that are queued or under way. */
  private pendingRuns = 0;
  private isQueued = false;
  private isStreaming = false;
  private isStopped = false;
  private isPaused = false;
  /** A run came due while the source was paused. */
  private isOverdue = false;

  constructor(private readonly config: PollerConfig) {
    this.parseSample = createSampleParser(config);
    this.watches = new FileWatches(config.clock, () => this.isStreaming || this.refresh());
    this.every = config.common.every;
    this.running = config.previousStopped ?? Promise.resolve();
    if (config.isStream && givesRecords(config))
      this.records = { subscribe: (listener) => this.ensureIngester().subscribe(listener) };
    if (this.every !== 'manual') this.refresh();
  }

  get isReading(): boolean {
    return this.pendingRuns > 0 && !this.isStreaming;
  }

  refresh(): void {
    this.cancelNext?.();
    if (this.isQueued || this.isStopped || this.isStreaming) return;
    this.isQueued = true;
    this.pendingRuns++;
    const begin = (): Promise<void> => {
      this.currentRun = this.run();
      return this.currentRun;
    };
    this.running = this.running.then(begin).finally(() => this.pendingRuns--);
  }

  async restart(): Promise<void> {
    this.controller?.abort(RESTARTING);
    this.isStreaming = false;
    this.backoffCount = 0;
    this.refresh();
    await this.currentRun;
  }

  hold(isHeld: boolean): void {
    this.gate.setClosed(isHeld);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (!isPaused && this.isOverdue) this.refresh();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelNext?.();
    this.ingester?.stop();
    this.watches.stop();
    this.controller?.abort(new DataError('stopped'));
    this.hold(false);
    await this.running;
    this.reader?.close?.();
  }

  private report(result: PollResult): void {
    if (this.isStopped) return;
    this.lastReport = 'error' in result ? 'error' : 'value';
    const { report } = this.config;
    const hasMessage = 'error' in result || result.warning !== undefined;
    const masker = this.config.masker.with((hasMessage && this.reader?.account?.credentials) || []);
    const masked = 'error' in result ? { ...result, error: masker.message(result.error) } : result;
    const warning =
      'value' in result && result.warning ? masker.message(result.warning) : undefined;
    report({ ...masked, warning, code: this.reader?.code });
  }

  private async open(signal: AbortSignal): Promise<Reader> {
    const { common, options, wanted, width, watch } = this.config;
    const kind = await this.config.kind();
    signal.throwIfAborted();
    const every = common.every ?? kind.every;
    const reader = kind.open(options, {
      name: this.config.name,
      interval: watch && typeof every === 'number' ? every : undefined,
      maxBytes: common['max-bytes'],
      format: common.parse,
      keep: common.keep,
      headLines: hasHeader(common) ? (opening) => countHeaderLines(opening, common) : undefined,
      wanted: () => wanted,
      width,
      watch: (path, onChange) => {
        const isWanted = onChange !== undefined || typeof (common.every ?? 0) === 'number';
        if (watch && isWanted) this.watches.add(watch, path, onChange);
      },
    });
    this.every ??= 'stream' in reader ? RESTART_MS : kind.every;
    const { metrics, clock } = this.config;
    this.restrictions = new Restrictions(metrics, reader.account?.id ?? '', clock);
    return reader;
  }

  /** Returns whether the server forbids a run for now, and if so reports why. */
  private deferIfRestricted(): boolean {
    const { wait = 0, finalRefusal } = this.restrictions ?? {};
    if (wait > 0) {
      // A value that is already shown is still good, and has a warning of the wait.
      if (this.lastReport !== 'value') this.report({ error: describeRateLimit(wait) });
      this.cancelNext?.();
      if (!this.isStopped) this.cancelNext = this.config.clock.after(wait, () => this.refresh());
      return true;
    }
    const isRefresh = this.lastReport !== undefined || this.every === 'manual';
    if (finalRefusal === undefined || isRefresh) return false;
    this.report({ error: finalRefusal });
    return true;
  }

  private async read(sampler: Sampler, signal: AbortSignal): Promise<ReadResult> {
    const sample = await sampler.read(signal);
    const { quotaWait = 0 } = sample;
    if (quotaWait > 0) this.restrictions?.limit(quotaWait);
    else this.restrictions?.clear();
    signal.throwIfAborted();
    const result = await this.parseSample(sample);
    const isDelayed = quotaWait > (typeof this.every === 'number' ? this.every : 0);
    const delay = isDelayed && this.config.watch ? describeRateLimit(quotaWait) : undefined;
    const warning = [sample.warning, result.warning, delay].filter(Boolean).join('; ');
    return warning ? { ...result, warning } : result;
  }

  private ensureIngester(): StreamIngester {
    this.ingester ??= new StreamIngester(this.config, (result) => {
      if (this.config.watch) this.report(result);
      else if ('value' in result) this.report({ ...result, isPartial: true });
    });
    return this.ingester;
  }

  private async stream(
    streamer: Streamer,
    signal: AbortSignal,
    onOpen: () => void,
  ): Promise<ReadResult> {
    const { clock, watch } = this.config;
    const isSampling = watch === undefined;
    const ingester = this.ensureIngester();
    this.isStreaming = true;
    const startedAt = clock.elapsed();
    try {
      this.wasSampled = await runStream({
        streamer: this.gate.wrap(streamer),
        ingester,
        clock,
        signal,
        isSampling,
        onOpen: () => {
          onOpen();
          if (!signal.aborted) this.config.onRunning?.(true);
        },
        takesLastOutput: () => signal.reason === RESTARTING && !this.isStopped,
      });
    } finally {
      this.isStreaming = false;
      if (clock.elapsed() - startedAt >= ACCEPTED_STREAM_MS) this.restrictions?.clear();
    }
    return ingester.currentResult();
  }

  private async run(): Promise<void> {
    this.isQueued = false;
    this.isOverdue = this.isPaused;
    if (this.isStopped || this.isPaused) return;
    const { clock, common, metrics } = this.config;
    const controller = new AbortController();
    const { signal } = controller;
    this.controller = controller;
    let startedAt = clock.elapsed();
    let reported: ReadResult | undefined;
    const reportOnce = (result: ReadResult): void => {
      if (reported || this.isStopped) return;
      reported = result;
      const duration = clock.elapsed() - startedAt;
      metrics.countRun(duration, 'error' in result);
      // A snapshot must wait for the queued run, whose input arrived after this run began.
      const isPartial = this.isQueued && this.config.watch === undefined;
      this.report({ ...result, duration, isPartial, isUnchanged: this.ingester !== undefined });
    };
    const onTimeout = (): void => {
      const error = `timed out after ${formatDuration(common.timeout / 1000)}`;
      controller.abort(new DataError(error));
      reportOnce({ error });
    };
    let cancelTimeout: Cancel = () => {};
    let releaseSlot: (() => void) | undefined;
    let result: ReadResult;
    let minDelay = 0;
    try {
      if (this.backoffCount > 0) this.watches.renew();
      this.reader ??= await this.open(signal);
      if (this.deferIfRestricted()) return;
      if (this.config.acquireSlot) releaseSlot = await this.config.acquireSlot(signal);
      startedAt = clock.elapsed();
      if (common.timeout > 0) cancelTimeout = clock.after(common.timeout, onTimeout);
      if ('stream' in this.reader) result = await this.stream(this.reader, signal, cancelTimeout);
      else result = await this.read(this.reader, signal);
    } catch (error) {
      const failure = this.restrictions?.noteFailure(error, this.config.watch && this.every);
      result = { error: failure?.message ?? messageOf(error) };
      minDelay = failure?.minDelay ?? 0;
    }
    cancelTimeout();
    releaseSlot?.();
    if (signal.reason === RESTARTING) {
      metrics.countRun(clock.elapsed() - startedAt, false);
      return;
    }
    reportOnce(result);
    const hasStreamEnded = (this.config.isStream || this.ingester) && !this.wasSampled;
    if (hasStreamEnded && !this.isStopped) this.config.onRunning?.(false);
    this.schedule(startedAt, reported !== undefined && 'error' in reported, minDelay);
  }

  private schedule(startedAt: number, hasFailed: boolean, minDelay: number): void {
    const { reader } = this;
    const { clock, common, watch, asksForRestarts } = this.config;
    const every = asksForRestarts && typeof this.every === 'string' ? RESTART_MS : this.every;
    const isStream = reader !== undefined && 'stream' in reader;
    if (isStream && clock.elapsed() - startedAt >= STABLE_STREAM_MS) this.backoffCount = 0;
    this.backoffCount = hasFailed || isStream ? this.backoffCount + 1 : 0;
    if (!watch || this.isQueued || this.isStopped || every === undefined || every === 'manual')
      return;
    const isWatched = !isStream && reader?.isWatched && common.every === undefined;
    const isDone = every === 'once' || (isWatched && !dependsOnTime(common));
    if ((isStream && reader.isFinal) || (isDone && !hasFailed) || minDelay === Infinity) return;
    const restartAfterMs = isStream ? reader.restartAfter : undefined;
    const requestedDelay =
      restartAfterMs === undefined ? 0 : clamp(restartAfterMs, MIN_RESTART_MS, MAX_RETRY_AFTER_MS);
    const scheduledDelay =
      (this.backoffCount > 0 && !this.config.keepsInterval) || every === 'once'
        ? retryDelay(every, this.backoffCount)
        : startedAt + Math.max(every, MIN_INTERVAL_MS) - clock.elapsed();
    // A stream that ends cleanly and names its own restart delay gets no back-off.
    const delay =
      requestedDelay > 0 && !hasFailed
        ? requestedDelay
        : Math.max(scheduledDelay, requestedDelay, minDelay);
    this.cancelNext = clock.after(delay, () => this.refresh());
  }
}
