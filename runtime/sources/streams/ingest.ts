import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../formats/data-error.ts';
import { LineSplitter } from '../../formats/line-splitter.ts';
import type { ParseContext, ParsedSample } from '../parsing/parse-sample.ts';
import type { Cancel } from '../scheduling/clock.ts';
import type { RecordListener } from '../scheduling/producer.ts';
import type { Piece } from '../source-kind.ts';
import { Backlog } from './backlog.ts';
import { createStreamBuffer, isLatestOnly } from './line-buffers.ts';
import { PAUSE_MS, PublishPace } from './publish-pace.ts';
import type { StreamBuffer } from './stream-buffer.ts';
import { Subscribers } from './subscribers.ts';

export type ReadResult =
  | (ParsedSample & {
      /** While a big file is being read: the share that is done, from 0 to 1. */
      readonly progress?: number;
    })
  | { readonly error: string };

/** A stream that always has more to read yields to the event loop this often, for keys and frames. */
const YIELD_MS = 8;
/** A log record that no line has continued for this long is taken to be complete. */
const RECORD_END_MS = 50;
/** Later lines may be this many times as long as those so far, and `keep` of them are still held. */
const KEPT_BYTES_MARGIN = 8;
/** Back-pressure starts when this much is waiting to be parsed. */
const MAX_WAITING_BYTES = 1024 * 1024;

/** `flat` is ten times slower. */
function joinBatches(batches: readonly string[][]): string[] {
  const [lines = [], ...later] = batches;
  for (const batch of later) for (const line of batch) lines.push(line);
  return lines;
}

/**
 * Splits a stream into lines, buffers them, and publishes the value at a limited rate. One ingester
 * serves all of a stream's restarts, so the records survive them.
 */
export class StreamIngester {
  private splitter = new LineSplitter();
  private readonly buffer: StreamBuffer;
  private waiting: string[][] = [];
  private waitingBytes = 0;
  private draining?: Promise<void>;
  private error?: string;
  private isUnpublished = false;
  private readonly pace = new PublishPace();
  private yieldedAt = -Infinity;
  private cancelPublish?: Cancel;
  private backlog?: Backlog;
  private readonly subscribers?: Subscribers;
  private hasHadLines = false;
  private isRecordComplete = false;
  private cancelRecordEnd?: Cancel;

  constructor(
    private readonly steps: ParseContext,
    private readonly report: (result: ReadResult) => void,
  ) {
    this.buffer = createStreamBuffer(steps, report);
    this.subscribers = this.buffer.records && new Subscribers(this.buffer.records);
  }

  subscribe(listener: RecordListener): Cancel {
    const cancel = this.subscribers?.add(listener, !this.hasHadLines);
    if (this.subscribers?.hasUnseeded) this.startDrain();
    return () => cancel?.();
  }

  setValueRead(isRead: boolean): void {
    const { records } = this.buffer;
    if (records?.isValueRead === undefined || records.isValueRead === isRead) return;
    records.isValueRead = isRead;
    if (!isRead || !this.hasHadLines) return;
    this.isUnpublished = true;
    this.startDrain();
  }

  get isCatchingUp(): boolean {
    return this.backlog !== undefined;
  }

  push(piece: Piece): Promise<void> | undefined {
    if (piece instanceof Uint8Array) this.enqueue(this.splitter.push(piece), piece.length);
    else if ('message' in piece) this.enqueue([piece.message], Buffer.byteLength(piece.message));
    else if ('opened' in piece) {
      this.enqueue(this.splitter.end(), 0);
      this.splitter = new LineSplitter(piece.encoding);
      if (piece.backlog !== undefined) this.startBacklog(piece.backlog);
      if (piece.isNewFile && this.hasHadLines && this.buffer.startFile) return this.startFile();
    }
    if (this.backlog && ('caughtUp' in piece || this.backlog.isOverrun)) return this.endBacklog();
    if (this.waitingBytes > MAX_WAITING_BYTES) return this.draining;
    const now = this.steps.clock.elapsed();
    if (now - this.yieldedAt < YIELD_MS) return undefined;
    this.yieldedAt = now;
    return setImmediate();
  }

  /** Parses and publishes all that has arrived, including an unfinished last line. */
  async flush(isStillOpen = false): Promise<void> {
    while (this.draining) await this.draining;
    const errorOfWholeLines = this.error;
    this.enqueue(this.splitter.end(), 0);
    while (this.draining) await this.draining;
    if (this.buffer.hasPendingLines?.()) {
      this.error = await this.buffer.flushPending?.().then(() => undefined, messageOf);
      this.isUnpublished = true;
    }
    // The last line of a stream that is still open may be half written, which is no failure.
    if (isStillOpen && this.error !== undefined) this.error = errorOfWholeLines;
    this.pace.makeDue();
    if (this.buffer.records?.hasOpenRecord) this.completeRecord();
    if (this.isUnpublished) this.startDrain();
    while (this.draining) await this.draining;
  }

  /** Publishes the value even though nothing new has come, as for a stream that is open but silent. */
  publish(): void {
    this.isUnpublished = true;
    this.error = undefined;
    this.startDrain();
  }

  /** Returns the current value, or the error of the newest line. */
  async currentResult(): Promise<ReadResult> {
    try {
      return this.error === undefined ? await this.currentValue() : { error: this.error };
    } catch (error) {
      return { error: messageOf(error) };
    }
  }

  stop(): void {
    this.cancelPublish?.();
    this.cancelRecordEnd?.();
    this.waiting = [];
    this.isUnpublished = false;
  }

  private async currentValue(): Promise<ReadResult> {
    const value = await this.buffer.value();
    const progress = this.backlog?.progress;
    return progress === undefined ? value : { ...value, progress };
  }

  private async startFile(): Promise<void> {
    while (this.draining) await this.draining;
    this.buffer.startFile?.();
  }

  private startBacklog(size: number): void {
    this.backlog = new Backlog(size, this.steps.clock);
    this.steps.metrics.setCatchingUp(true);
  }

  private async endBacklog(): Promise<void> {
    const hadProgress = this.backlog?.progress !== undefined;
    this.backlog = undefined;
    while (this.draining) await this.draining;
    this.steps.metrics.setCatchingUp(false);
    // The progress must go even if no line has come since, and an empty file must show as empty.
    if (this.hasHadLines && (!hadProgress || isLatestOnly(this.steps))) return;
    this.isUnpublished = true;
    this.startDrain();
  }

  private enqueue(lines: string[], bytes: number): void {
    this.backlog?.advance(bytes);
    this.steps.metrics.count(0, bytes);
    if (lines.length === 0) return;
    this.waiting.push(lines);
    this.hasHadLines = true;
    this.isRecordComplete = false;
    this.pace.countLines(lines.length, this.steps.clock.elapsed());
    this.waitingBytes += bytes;
    this.startDrain();
  }

  private startDrain(): void {
    this.draining ??= this.drain().finally(() => {
      this.draining = undefined;
      const hasWork = this.isRecordComplete || this.subscribers?.hasUnseeded;
      if (this.waiting.length > 0 || hasWork) this.startDrain();
    });
  }

  private completeRecord(): void {
    this.isRecordComplete = true;
    this.isUnpublished = true;
    this.startDrain();
  }

  private async deliverRecords(subscribers: Subscribers): Promise<void> {
    const isComplete = this.isRecordComplete;
    this.isRecordComplete = false;
    this.cancelRecordEnd?.();
    await subscribers.deliver(isComplete).catch((error: unknown) => {
      this.error = messageOf(error);
    });
    if (!this.buffer.records?.hasOpenRecord) return;
    // In a busy stream the next line will tell, at less cost than a batch of one record.
    const wait = this.pace.isSteadilyBusy ? PAUSE_MS : RECORD_END_MS;
    this.cancelRecordEnd = this.steps.clock.after(wait, () => this.completeRecord());
  }

  private async drain(): Promise<void> {
    const { clock } = this.steps;
    const lines = joinBatches(this.waiting);
    const keptBytes = (this.steps.common.keep * this.waitingBytes) / lines.length;
    const willBeDropped = (this.backlog?.bytesLeft ?? 0) > KEPT_BYTES_MARGIN * keptBytes;
    this.waiting = [];
    this.waitingBytes = 0;
    if (lines.length > 0) {
      this.error = await this.buffer.add(lines, willBeDropped).then(() => undefined, messageOf);
      this.isUnpublished ||= this.error !== undefined || !isLatestOnly(this.steps);
    }
    if (this.subscribers) await this.deliverRecords(this.subscribers);
    if (!this.isUnpublished) return;
    this.cancelPublish?.();
    const startedAt = clock.elapsed();
    const wait = this.pace.waitAt(startedAt);
    if (wait > 0) {
      this.cancelPublish = clock.after(wait, () => this.startDrain());
      return;
    }
    this.isUnpublished = false;
    // Publish the good records that came with a bad line first, so that they show beside its error.
    if (this.error !== undefined && !isLatestOnly(this.steps)) {
      await this.buffer.value().then(
        (value) => this.report(value),
        () => {},
      );
    }
    this.report(await this.currentResult());
    this.pace.notePublished(startedAt, clock.elapsed(), this.backlog?.progress !== undefined);
  }
}
