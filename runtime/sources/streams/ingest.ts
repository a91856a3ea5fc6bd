import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../formats/data-error.ts';
import { LineSplitter } from '../../formats/line-splitter.ts';
import { clamp } from '../../screen/rect.ts';
import type { Piece } from '../kind.ts';
import type { Result, Steps } from '../parsing/parse-sample.ts';
import type { Cancel } from '../scheduling/clock.ts';
import { type Holding, hold, isLatestOnly } from './stream-buffer.ts';

export type News = Result | { readonly error: string };

/** A flood of records is published no more often than this. */
const PUBLISH_MS = 30;
/** Nor does publishing get more than about a fifth of the time, up to this pause. */
const LONGEST_PAUSE_MS = 250;
/** So many lines since the last value are more than anyone can read, and get the longest pause. */
const FLOOD_LINES = 10_000;
/** A stream that always has more to read lets keys and frames in this often. */
const BREATH_MS = 8;
/** With this much waiting to be read, the stream is asked to wait. */
const MOST_WAITING_BYTES = 1024 * 1024;

/** Takes a stream's pieces to lines, and lines to news. It outlives restarts, and so do its records. */
export class Intake {
  private splitter = new LineSplitter();
  private readonly holding: Holding;
  private waiting: string[][] = [];
  private waitingBytes = 0;
  private working?: Promise<void>;
  private error?: string;
  private isUnpublished = false;
  private dueAt = -Infinity;
  private unpublishedLines = 0;
  private breathedAt = -Infinity;
  private cancelPublish?: Cancel;

  constructor(
    private readonly steps: Steps,
    private readonly report: (news: News) => void,
  ) {
    this.holding = hold(steps, (value) => report({ value }));
  }

  take(piece: Piece): Promise<void> | undefined {
    if (piece instanceof Uint8Array) this.queue(this.splitter.push(piece), piece.length);
    else if ('message' in piece) this.queue([piece.message], Buffer.byteLength(piece.message));
    else if ('opened' in piece) {
      this.queue(this.splitter.end(), 0);
      this.splitter = new LineSplitter(piece.encoding);
    }
    if (this.waitingBytes > MOST_WAITING_BYTES) return this.working;
    const now = this.steps.clock.elapsed();
    if (now - this.breathedAt < BREATH_MS) return undefined;
    this.breathedAt = now;
    return setImmediate();
  }

  /** Reads all that has come, a last line without its end included, and publishes it. */
  async flush(): Promise<void> {
    this.queue(this.splitter.end(), 0);
    while (this.working) await this.working;
    if (this.holding.isUndecided?.()) {
      this.error = await this.holding.decide?.().then(() => undefined, messageOf);
      this.isUnpublished = true;
    }
    this.dueAt = -Infinity;
    if (this.isUnpublished) this.work();
    while (this.working) await this.working;
  }

  /** Publishes the value even though nothing new has come, as for a stream that is open but silent. */
  announce(): void {
    this.isUnpublished = true;
    this.error = undefined;
    this.work();
  }

  /** The value as it stands, or what was wrong with the newest line. */
  async news(): Promise<News> {
    try {
      return this.error === undefined
        ? { value: await this.holding.value() }
        : { error: this.error };
    } catch (error) {
      return { error: messageOf(error) };
    }
  }

  stop(): void {
    this.cancelPublish?.();
    this.waiting = [];
    this.isUnpublished = false;
  }

  private queue(lines: string[], bytes: number): void {
    this.steps.metrics.count(0, bytes);
    if (lines.length === 0) return;
    this.waiting.push(lines);
    this.unpublishedLines += lines.length;
    this.waitingBytes += bytes;
    this.work();
  }

  private work(): void {
    this.working ??= this.drain().finally(() => {
      this.working = undefined;
      if (this.waiting.length > 0) this.work();
    });
  }

  private async drain(): Promise<void> {
    const { clock } = this.steps;
    const lines = this.waiting.length === 1 ? (this.waiting[0] ?? []) : this.waiting.flat();
    this.waiting = [];
    this.waitingBytes = 0;
    if (lines.length > 0) {
      this.error = await this.holding.add(lines).then(() => undefined, messageOf);
      this.isUnpublished ||= this.error !== undefined || !isLatestOnly(this.steps);
    }
    if (!this.isUnpublished) return;
    this.cancelPublish?.();
    const startedAt = clock.elapsed();
    const wait = this.dueAt - startedAt;
    if (wait > 0) {
      this.cancelPublish = clock.after(wait, () => this.work());
      return;
    }
    this.isUnpublished = false;
    // Records that came with a bad line still show, under the mark of its error.
    if (this.error !== undefined && !isLatestOnly(this.steps)) {
      await this.holding.value().then(
        (value) => this.report({ value }),
        () => {},
      );
    }
    this.report(await this.news());
    const endedAt = clock.elapsed();
    const isFlood = this.unpublishedLines > Math.max(FLOOD_LINES, this.steps.common.keep);
    const pause = isFlood ? LONGEST_PAUSE_MS : 4 * (endedAt - startedAt);
    this.dueAt = endedAt + clamp(pause, PUBLISH_MS, LONGEST_PAUSE_MS);
    this.unpublishedLines = 0;
  }
}
