import { DataError, messageOf } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { countHeaderLines, hasHeader } from '../../formats/parse.ts';
import { clamp } from '../../screen/rect.ts';
import { createSampleParser, dependsOnTime, type ParseContext } from '../parsing/parse-sample.ts';
import {
  MAX_RETRY_AFTER_MS,
  type Reader,
  RetryLater,
  type SourceKind,
  type Streamer,
} from '../source-kind.ts';
import { type ReadResult, StreamIngester } from '../streams/ingest.ts';
import { runStream } from '../streams/run-stream.ts';
import type { Cancel } from './clock.ts';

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
  readonly wanted: ReadonlySet<string> | undefined;
  readonly width: () => number;
  /** Undefined to take one sample only, as for a snapshot. */
  readonly watch: ((path: string, onChange: () => void) => Cancel) | undefined;
  /**
   * Resolves when the poller that this one replaces has stopped: a source never has two runs at a
   * time.
   */
  readonly previousStopped: Promise<void> | undefined;
  report(result: PollResult): void;
}

const RESTARTING = new DataError('restarting');
const MIN_INTERVAL_MS = 10;
/** How long to wait after a file changes, as most saves are a truncation and then a write. */
const DEBOUNCE_MS = 15;
/**
 * The default delay before a stream restarts. One that ran for `STABLE_STREAM_MS` has its back-off
 * reset.
 */
const RESTART_MS = 1000;
const STABLE_STREAM_MS = 10_000;
const MIN_RESTART_MS = 100;

/**
 * The back-off starts at the interval (10 s at most), and doubles up to 30 s or the interval,
 * whichever is longer.
 */
function retryDelay(every: number | 'once', failures: number): number {
  const interval = every === 'once' ? 2000 : Math.max(every, MIN_INTERVAL_MS);
  return Math.min(Math.min(interval, 10_000) * 2 ** (failures - 1), Math.max(interval, 30_000));
}

/** Runs a source on its schedule. It starts at once, unless the source is `manual`. */
export class Poller {
  private readonly parseSample;
  private readonly watches: { readonly start: () => Cancel; cancel: Cancel }[] = [];
  private reader?: Reader;
  private ingester?: StreamIngester;
  private every;
  private controller?: AbortController;
  private running: Promise<void>;
  private cancelNext?: Cancel;
  /** Consecutive runs that failed, or that were streams and ended early. */
  private backoffCount = 0;
  /** Runs that are queued or under way. */
  private pendingRuns = 0;
  private isQueued = false;
  private isStreaming = false;
  private isStopped = false;
  private isDebouncing = false;
  private isPaused = false;
  /** A run came due while the source was paused. */
  private isOverdue = false;

  constructor(private readonly config: PollerConfig) {
    this.parseSample = createSampleParser(config);
    this.every = config.common.every;
    this.running = config.previousStopped ?? Promise.resolve();
    if (this.every !== 'manual') this.refresh();
  }

  /** Whether a sample is being taken. */
  get isReading(): boolean {
    return this.pendingRuns > 0 && !this.isStreaming;
  }

  /** Reads now, or as soon as the current run has ended. Does nothing while a stream is running. */
  refresh(): void {
    this.cancelNext?.();
    if (this.isQueued || this.isStopped || this.isStreaming) return;
    this.isQueued = true;
    this.pendingRuns++;
    this.running = this.running.then(() => this.run()).finally(() => this.pendingRuns--);
  }

  /** Like `refresh`, but a running stream is ended and started again. Its records stay. */
  restart(): void {
    if (this.isStreaming) this.controller?.abort(RESTARTING);
    this.isStreaming = false;
    this.backoffCount = 0;
    this.refresh();
  }

  /** No run starts while the source is paused. A run that came due meanwhile starts on resuming. */
  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (!isPaused && this.isOverdue) this.refresh();
  }

  /** Stops all runs and reports. Resolves when the last run is over. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelNext?.();
    this.ingester?.stop();
    for (const { cancel } of this.watches.splice(0)) cancel();
    this.controller?.abort(new DataError('stopped'));
    await this.running;
    this.reader?.close?.();
  }

  private report(result: PollResult): void {
    if (this.isStopped) return;
    const { masker, report } = this.config;
    const masked = 'error' in result ? { ...result, error: masker.message(result.error) } : result;
    const warning =
      'value' in result && result.warning ? masker.message(result.warning) : undefined;
    report({ ...masked, warning, code: this.reader?.code });
  }

  private onFileChange(): void {
    if (this.isDebouncing || this.isStreaming) return;
    this.isDebouncing = true;
    this.config.clock.after(DEBOUNCE_MS, () => {
      this.isDebouncing = false;
      this.refresh();
    });
  }

  /** A missing file may appear with a new mount, which an older watch cannot see. */
  private renewWatches(): void {
    for (const watch of this.watches) {
      watch.cancel();
      watch.cancel = watch.start();
    }
  }

  private async open(signal: AbortSignal): Promise<Reader> {
    const { common, options, wanted, width, watch } = this.config;
    const kind = await this.config.kind();
    signal.throwIfAborted();
    const every = common.every ?? kind.every;
    const reader = kind.open(options, {
      interval: watch && typeof every === 'number' ? every : undefined,
      maxBytes: common['max-bytes'],
      keep: common.keep,
      headLines: hasHeader(common) ? (opening) => countHeaderLines(opening, common) : undefined,
      wanted: () => wanted,
      width,
      watch: (path, onChange) => {
        const isWanted = onChange !== undefined || typeof (common.every ?? 0) === 'number';
        if (!watch || !isWanted) return;
        const start = (): Cancel => watch(path, onChange ?? (() => this.onFileChange()));
        this.watches.push({ start, cancel: start() });
      },
    });
    this.every ??= 'stream' in reader ? RESTART_MS : kind.every;
    return reader;
  }

  private async stream(
    streamer: Streamer,
    signal: AbortSignal,
    onOpen: () => void,
  ): Promise<ReadResult> {
    const { clock, watch } = this.config;
    const isSampling = watch === undefined;
    this.ingester ??= new StreamIngester(this.config, (result) => {
      if (!isSampling) this.report(result);
      else if ('value' in result) this.report({ ...result, isPartial: true });
    });
    this.isStreaming = true;
    try {
      await runStream({ streamer, ingester: this.ingester, clock, signal, isSampling, onOpen });
    } finally {
      this.isStreaming = false;
    }
    return this.ingester.currentResult();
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
    let result: ReadResult;
    let minDelay = 0;
    try {
      if (this.backoffCount > 0) this.renewWatches();
      this.reader ??= await this.open(signal);
      startedAt = clock.elapsed();
      if (common.timeout > 0) cancelTimeout = clock.after(common.timeout, onTimeout);
      if ('stream' in this.reader) result = await this.stream(this.reader, signal, cancelTimeout);
      else {
        const sample = await this.reader.read(signal);
        signal.throwIfAborted();
        result = await this.parseSample(sample);
        if (sample.warning) result = { ...result, warning: sample.warning };
      }
    } catch (error) {
      result = { error: messageOf(error) };
      if (error instanceof RetryLater) minDelay = error.milliseconds;
    }
    cancelTimeout();
    if (signal.reason === RESTARTING) {
      metrics.countRun(clock.elapsed() - startedAt, false);
      return;
    }
    reportOnce(result);
    this.schedule(startedAt, reported !== undefined && 'error' in reported, minDelay);
  }

  private schedule(startedAt: number, hasFailed: boolean, minDelay: number): void {
    const { every, reader } = this;
    const { clock, common, watch } = this.config;
    const isStream = reader !== undefined && 'stream' in reader;
    if (isStream && clock.elapsed() - startedAt >= STABLE_STREAM_MS) this.backoffCount = 0;
    this.backoffCount = hasFailed || isStream ? this.backoffCount + 1 : 0;
    if (!watch || this.isQueued || this.isStopped || every === undefined || every === 'manual')
      return;
    const isWatched = !isStream && reader?.isWatched && common.every === undefined;
    const isDone = every === 'once' || (isWatched && !dependsOnTime(common));
    if ((isStream && reader.isFinal) || (isDone && !hasFailed)) return;
    const restartAfterMs = isStream ? reader.restartAfter : undefined;
    const requestedDelay =
      restartAfterMs === undefined ? 0 : clamp(restartAfterMs, MIN_RESTART_MS, MAX_RETRY_AFTER_MS);
    const scheduledDelay =
      this.backoffCount > 0 || every === 'once'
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
