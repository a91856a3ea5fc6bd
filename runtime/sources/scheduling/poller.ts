import { DataError, messageOf } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import type { Sampler, Streamer } from '../source-kind.ts';
import type { ReadResult } from '../streams/ingest.ts';
import { describeRateLimit } from './backoff.ts';
import type { Cancel } from './clock.ts';
import { countBackoff, type FinishedRun, nextRunDelay, type SchedulePolicy } from './next-run.ts';
import type { Producer, RecordStream } from './producer.ts';
import { type ReaderConfig, SourceReader } from './source-reader.ts';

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

export interface PollerConfig extends ReaderConfig, SchedulePolicy {
  /**
   * Resolves when the poller that this one replaces has stopped: a source never has two runs at a
   * time.
   */
  readonly previousStopped: Promise<void> | undefined;
  /** Waits until a run may start, and returns what to call once it is over. The timeout starts after it. */
  acquireSlot?(signal: AbortSignal): Promise<() => void>;
  report(result: PollResult): void;
  /** Called when a stream opens, and when it ends by itself. */
  onRunning?(isRunning: boolean): void;
}

const RESTARTING = new DataError('restarting');
const PAUSED = new DataError('paused');

/** Runs a source on its schedule. It starts at once, unless the source is `manual`. */
export class Poller implements Producer {
  readonly records?: RecordStream;
  private readonly reader: SourceReader;
  private lastReport?: 'value' | 'error';
  private controller?: AbortController;
  private running: Promise<void>;
  /** The latest run that has begun. */
  private currentRun?: Promise<void>;
  private cancelNext?: Cancel;
  /** Consecutive runs that failed, or that were streams and ended early. */
  private backoffCount = 0;
  /** Runs that are queued or under way. */
  private pendingRuns = 0;
  private isQueued = false;
  private isStreaming = false;
  /** The run is in its server's queue, and has sent nothing yet. */
  private isWaitingForTurn = false;
  private isStopped = false;
  private isPaused = false;
  /** A run came due while the source was paused. */
  private isOverdue = false;

  constructor(private readonly config: PollerConfig) {
    this.reader = new SourceReader(config, {
      onFileChange: () => this.isStreaming || this.refresh(),
      onStreamResult: (result) => {
        if (config.watch) this.report(result);
        else if ('value' in result) this.report({ ...result, isPartial: true });
      },
    });
    this.records = this.reader.records;
    this.running = config.previousStopped ?? Promise.resolve();
    if (this.reader.every !== 'manual') this.refresh();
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
    this.reader.gate.setClosed(isHeld);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused && this.isWaitingForTurn) {
      this.controller?.abort(PAUSED);
      this.isOverdue = true;
    }
    if (!isPaused && this.isOverdue) this.refresh();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelNext?.();
    this.reader.stop();
    this.controller?.abort(new DataError('stopped'));
    this.hold(false);
    await this.running;
    this.reader.opened?.close?.();
  }

  private report(result: PollResult): void {
    if (this.isStopped) return;
    this.lastReport = 'error' in result ? 'error' : 'value';
    const { report } = this.config;
    const hasMessage = 'error' in result || result.warning !== undefined;
    const masker = this.config.masker.with(
      (hasMessage && this.reader.opened?.account?.credentials) || [],
    );
    const masked = 'error' in result ? { ...result, error: masker.message(result.error) } : result;
    const warning =
      'value' in result && result.warning ? masker.message(result.warning) : undefined;
    report({ ...masked, warning, code: this.reader.opened?.code });
  }

  /** Returns whether the server forbids a run for now, and if so reports why. */
  private deferIfRestricted(): boolean {
    const { wait = 0, finalRefusal } = this.reader.restrictions ?? {};
    if (wait > 0) {
      // A value that is already shown is still good, and has a warning of the wait.
      if (this.lastReport !== 'value') this.report({ error: describeRateLimit(wait) });
      this.cancelNext?.();
      if (!this.isStopped) this.cancelNext = this.config.clock.after(wait, () => this.refresh());
      return true;
    }
    const isRefresh = this.lastReport !== undefined || this.reader.every === 'manual';
    if (finalRefusal === undefined || isRefresh) return false;
    this.report({ error: finalRefusal });
    return true;
  }

  private async stream(
    streamer: Streamer,
    signal: AbortSignal,
    onOpen: () => void,
  ): Promise<ReadResult> {
    this.isStreaming = true;
    try {
      return await this.reader.stream(streamer, signal, {
        onOpen: () => {
          onOpen();
          if (!signal.aborted) this.config.onRunning?.(true);
        },
        takesLastOutput: () => signal.reason === RESTARTING && !this.isStopped,
      });
    } finally {
      this.isStreaming = false;
    }
  }

  private async waitForTurn(sampler: Sampler, signal: AbortSignal): Promise<void> {
    this.isWaitingForTurn = true;
    try {
      await sampler.waitForTurn?.(signal);
    } finally {
      this.isWaitingForTurn = false;
    }
  }

  private async run(): Promise<void> {
    this.isQueued = false;
    this.isOverdue = this.isPaused;
    if (this.isStopped || this.isPaused) return;
    const { reader } = this;
    const { clock, common, metrics } = this.config;
    const controller = new AbortController();
    const { signal } = controller;
    this.controller = controller;
    let startedAt = clock.elapsed();
    let reported: ReadResult | undefined;
    const reportOnce = (result: ReadResult, duration = clock.elapsed() - startedAt): void => {
      if (reported || this.isStopped) return;
      reported = result;
      metrics.countRun(duration, 'error' in result);
      // A snapshot must wait for the queued run, whose input arrived after this run began.
      const isPartial = this.isQueued && this.config.watch === undefined;
      this.report({ ...result, duration, isPartial, isUnchanged: reader.isIngesting });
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
      if (this.backoffCount > 0) reader.watches.renew();
      const opened = reader.opened ?? (await reader.open(signal));
      if (this.deferIfRestricted()) return;
      if (this.config.acquireSlot) releaseSlot = await this.config.acquireSlot(signal);
      if ('read' in opened && opened.waitForTurn) await this.waitForTurn(opened, signal);
      startedAt = clock.elapsed();
      if (common.timeout > 0) cancelTimeout = clock.after(common.timeout, onTimeout);
      if ('stream' in opened) result = await this.stream(opened, signal, cancelTimeout);
      else result = await reader.read(opened, signal);
    } catch (error) {
      if (signal.reason === PAUSED) return releaseSlot?.();
      const failure = reader.restrictions?.noteFailure(error, this.config.watch && reader.every);
      result = { error: failure?.message ?? messageOf(error) };
      minDelay = failure?.minDelay ?? 0;
    }
    cancelTimeout();
    releaseSlot?.();
    if (signal.reason === RESTARTING) {
      metrics.countRun(clock.elapsed() - startedAt, false);
      return;
    }
    reportOnce(result, reader.duration);
    const hasStreamEnded = (this.config.isStream || reader.isIngesting) && !reader.wasSampled;
    if (hasStreamEnded && !this.isStopped) this.config.onRunning?.(false);
    this.schedule({
      reader: reader.opened,
      every: reader.every,
      elapsed: clock.elapsed() - startedAt,
      hasFailed: reported !== undefined && 'error' in reported,
      minDelay,
    });
  }

  private schedule(run: FinishedRun): void {
    const { config } = this;
    this.backoffCount = countBackoff(this.backoffCount, run);
    if (!config.watch || this.isQueued || this.isStopped) return;
    const delay = nextRunDelay(config, run, this.backoffCount);
    if (delay !== undefined) this.cancelNext = config.clock.after(delay, () => this.refresh());
  }
}
