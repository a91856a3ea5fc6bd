import { DataError, messageOf } from '../../formats/data-error.ts';
import { countHeadLines, hasHeader } from '../../formats/parse.ts';
import { formatDuration } from '../../formats/quantity.ts';
import { clamp } from '../../screen/rect.ts';
import {
  LONGEST_WAIT_MS,
  type Reader,
  RetryLater,
  type SourceKind,
  type Streamer,
} from '../kind.ts';
import { dependsOnTime, interpreter, type Steps } from '../parsing/parse-sample.ts';
import { Intake, type News } from '../streams/ingest.ts';
import { runStream } from '../streams/run-stream.ts';
import type { Cancel } from './clock.ts';

export type Outcome = News & {
  /** How long the run took, once it is over. */
  readonly duration?: number;
  /** One sample was asked for, and more of it is still to come. */
  readonly isPartial?: boolean;
  /** A stream has ended, and this is the value that it last gave. */
  readonly isRepeat?: boolean;
};

export interface Polling extends Steps {
  readonly kind: () => Promise<SourceKind>;
  readonly options: unknown;
  readonly wanted: ReadonlySet<string> | undefined;
  readonly width: () => number;
  /** Undefined to take one sample only, as for a snapshot. */
  readonly watch: ((path: string, onChange: () => void) => Cancel) | undefined;
  /** The end of the poller that this one replaces: a source never has two runs at a time. */
  readonly after: Promise<void> | undefined;
  report(outcome: Outcome): void;
}

const SHORTEST_INTERVAL = 10;
/** Long enough for a save to finish, as most are a truncation and then a write. */
const SETTLE_MS = 15;
/** A stream is started again after this, by default. One that lasted `STEADY_MS` is forgiven its past. */
const RESTART_MS = 1000;
const STEADY_MS = 10_000;
const SOONEST_RESTART_MS = 100;

/** Doubles from the interval (10 s at most) up to 30 s, or the interval if that is longer. */
function retryDelay(every: number | 'once', failures: number): number {
  const interval = every === 'once' ? 2000 : Math.max(every, SHORTEST_INTERVAL);
  return Math.min(Math.min(interval, 10_000) * 2 ** (failures - 1), Math.max(interval, 30_000));
}

/** Runs a source on its schedule. It starts at once, unless the source is `manual`. */
export class Poller {
  private readonly interpret;
  private readonly watches: { readonly start: () => Cancel; cancel: Cancel }[] = [];
  private reader?: Reader;
  private intake?: Intake;
  private every;
  private current?: AbortController;
  private running: Promise<void>;
  private cancelNext?: Cancel;
  /** Runs in a row that failed, or that were streams and ended early. */
  private setbacks = 0;
  /** Runs that are queued or under way. */
  private runs = 0;
  private isQueued = false;
  private isStreaming = false;
  private isStopped = false;
  private isSettling = false;
  private isResting = false;
  /** A run came due while it rested. */
  private isOverdue = false;

  constructor(private readonly polling: Polling) {
    this.interpret = interpreter(polling);
    this.every = polling.common.every;
    this.running = polling.after ?? Promise.resolve();
    if (this.every !== 'manual') this.refresh();
  }

  /** Whether a sample is being taken. */
  get isReading(): boolean {
    return this.runs > 0 && !this.isStreaming;
  }

  /** Reads now, or as soon as the run under way has ended. A live stream is as fresh as it gets. */
  refresh(): void {
    this.cancelNext?.();
    if (this.isQueued || this.isStopped || this.isStreaming) return;
    this.isQueued = true;
    this.runs++;
    this.running = this.running.then(() => this.run()).finally(() => this.runs--);
  }

  /** While it rests, no run starts. */
  rest(isResting: boolean): void {
    this.isResting = isResting;
    if (!isResting && this.isOverdue) this.refresh();
  }

  /** Nothing is reported after this. Resolves when the last run is over. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelNext?.();
    this.intake?.stop();
    for (const { cancel } of this.watches.splice(0)) cancel();
    this.current?.abort(new DataError('stopped'));
    await this.running;
    this.reader?.close?.();
  }

  private report(outcome: Outcome): void {
    if (this.isStopped) return;
    const { masker, report } = this.polling;
    report('error' in outcome ? { ...outcome, error: masker.message(outcome.error) } : outcome);
  }

  private noticeChange(): void {
    if (this.isSettling || this.isStreaming) return;
    this.isSettling = true;
    this.polling.clock.after(SETTLE_MS, () => {
      this.isSettling = false;
      this.refresh();
    });
  }

  /** A missing file may come with a mount, which a watch from before neither hears of nor sees into. */
  private renewWatches(): void {
    for (const watch of this.watches) {
      watch.cancel();
      watch.cancel = watch.start();
    }
  }

  private async open(signal: AbortSignal): Promise<Reader> {
    const { common, options, wanted, width, watch } = this.polling;
    const kind = await this.polling.kind();
    signal.throwIfAborted();
    const every = common.every ?? kind.every;
    const reader = kind.open(options, {
      interval: watch && typeof every === 'number' ? every : undefined,
      maxBytes: common['max-bytes'],
      keep: common.keep,
      headLines: hasHeader(common) ? (opening) => countHeadLines(opening, common) : undefined,
      wanted: () => wanted,
      width,
      watch: (path, onChange) => {
        const isWanted = onChange !== undefined || typeof (common.every ?? 0) === 'number';
        if (!watch || !isWanted) return;
        const start = (): Cancel => watch(path, onChange ?? (() => this.noticeChange()));
        this.watches.push({ start, cancel: start() });
      },
    });
    this.every ??= 'stream' in reader ? RESTART_MS : kind.every;
    return reader;
  }

  private async stream(streamer: Streamer, signal: AbortSignal, onOpen: () => void): Promise<News> {
    const { clock, watch } = this.polling;
    const isSampling = watch === undefined;
    this.intake ??= new Intake(this.polling, (news) => {
      if (!isSampling) this.report(news);
      else if ('value' in news) this.report({ ...news, isPartial: true });
    });
    this.isStreaming = true;
    try {
      await runStream({ streamer, intake: this.intake, clock, signal, isSampling, onOpen });
    } finally {
      this.isStreaming = false;
    }
    return this.intake.news();
  }

  private async run(): Promise<void> {
    this.isQueued = false;
    this.isOverdue = this.isResting;
    if (this.isStopped || this.isResting) return;
    const { clock, common, metrics } = this.polling;
    const controller = new AbortController();
    const { signal } = controller;
    this.current = controller;
    let startedAt = clock.elapsed();
    let told: News | undefined;
    const tell = (news: News): void => {
      if (told || this.isStopped) return;
      told = news;
      const duration = clock.elapsed() - startedAt;
      metrics.countRun(duration, 'error' in news);
      // A snapshot waits for the run that is queued, as its input came after this one began.
      const isPartial = this.isQueued && this.polling.watch === undefined;
      this.report({ ...news, duration, isPartial, isRepeat: this.intake !== undefined });
    };
    const expire = (): void => {
      const error = `timed out after ${formatDuration(common.timeout / 1000)}`;
      controller.abort(new DataError(error));
      tell({ error });
    };
    let cancelTimeout: Cancel = () => {};
    let news: News;
    let atLeast = 0;
    try {
      if (this.setbacks > 0) this.renewWatches();
      this.reader ??= await this.open(signal);
      startedAt = clock.elapsed();
      if (common.timeout > 0) cancelTimeout = clock.after(common.timeout, expire);
      if ('stream' in this.reader) news = await this.stream(this.reader, signal, cancelTimeout);
      else {
        const sample = await this.reader.read(signal);
        signal.throwIfAborted();
        news = await this.interpret(sample);
      }
    } catch (error) {
      news = { error: messageOf(error) };
      if (error instanceof RetryLater) atLeast = error.milliseconds;
    }
    cancelTimeout();
    tell(news);
    this.schedule(startedAt, told !== undefined && 'error' in told, atLeast);
  }

  private schedule(startedAt: number, hasFailed: boolean, atLeast: number): void {
    const { every, reader } = this;
    const { clock, common, watch } = this.polling;
    const isStream = reader !== undefined && 'stream' in reader;
    if (isStream && clock.elapsed() - startedAt >= STEADY_MS) this.setbacks = 0;
    this.setbacks = hasFailed || isStream ? this.setbacks + 1 : 0;
    if (!watch || this.isQueued || this.isStopped || every === undefined || every === 'manual')
      return;
    const isWatched = !isStream && reader?.isWatched && common.every === undefined;
    const isDone = every === 'once' || (isWatched && !dependsOnTime(common));
    if ((isStream && reader.isFinal) || (isDone && !hasFailed)) return;
    const asked = isStream ? reader.restartAfter : undefined;
    const pause = asked === undefined ? 0 : clamp(asked, SOONEST_RESTART_MS, LONGEST_WAIT_MS);
    const usual =
      this.setbacks > 0 || every === 'once'
        ? retryDelay(every, this.setbacks)
        : startedAt + Math.max(every, SHORTEST_INTERVAL) - clock.elapsed();
    // A stream that ends well, and says when to come back, has had no setback.
    const delay = pause > 0 && !hasFailed ? pause : Math.max(usual, pause, atLeast);
    this.cancelNext = clock.after(delay, () => this.refresh());
  }
}
