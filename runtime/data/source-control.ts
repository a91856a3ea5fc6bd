/** What starts and stops a source, besides its schedule: the actions of those names, and `watch`. */
import type { CommonOptions } from '../sources/parsing/common-options.ts';
import { ChangeTrigger } from '../sources/scheduling/change-trigger.ts';
import type { Clock } from '../sources/scheduling/clock.ts';
import type { Producer } from '../sources/scheduling/producer.ts';
import type { SourceStatus } from './status.ts';

/** `rereading`: a stream that would give the same lines again if it were ended and started. */
export type SourceMode = 'polled' | 'stream' | 'rereading';

export interface ControlledSource {
  producer(): Producer | undefined;
  mode(): SourceMode;
  /** Pauses or resumes the producer, to match `isStopped`. */
  updatePaused(): void;
  refresh(): void;
  /** Publishes the status again, through `adjust`. */
  updateStatus(): void;
}

export class SourceControl {
  /** True from a `stop` action until a `start` or a `restart`. */
  isStopped = false;
  private isRunning = true;
  private trigger?: ChangeTrigger;
  private watched?: string;

  constructor(
    private readonly source: ControlledSource,
    private readonly clock: Clock,
  ) {}

  start(): void {
    const { source } = this;
    this.isStopped = false;
    source.updatePaused();
    source.producer()?.hold?.(false);
    source.refresh();
    // A stream runs once it has opened.
    if (source.mode() !== 'stream') this.setRunning(true);
  }

  /** Resolves once the run under way has ended, and its process is gone. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.source.updatePaused();
    const ended = this.endRun();
    this.source.updateStatus();
    await ended;
    if (this.isStopped) this.setRunning(false);
  }

  /** The producer starts the new run only once the old one has ended, which is when this resolves. */
  async restart(): Promise<void> {
    const ended = this.endRun();
    this.start();
    await ended;
  }

  setRunning(isRunning: boolean): void {
    if (isRunning === this.isRunning) return;
    this.isRunning = isRunning;
    this.source.updateStatus();
  }

  /** To be called before a producer is made. Its first run must wait for the returned promise. */
  prepare({ watch, every }: CommonOptions, isLive: boolean): Promise<void> | undefined {
    this.isRunning = !this.isStopped && !(every === 'manual' && this.source.mode() !== 'polled');
    const globs = isLive ? [watch ?? []].flat() : [];
    if (JSON.stringify(globs) !== this.watched) {
      this.close();
      this.watched = JSON.stringify(globs);
      if (globs.length > 0) {
        this.trigger = new ChangeTrigger(globs, this.clock, {
          isReading: () => this.source.producer()?.isReading === true,
          refresh: this.source.refresh,
          onProblem: this.source.updateStatus,
        });
      }
    }
    return this.trigger?.ready;
  }

  noteResult(): void {
    this.trigger?.noteRunEnded();
  }

  /** A stopped source is neither loading nor failed. One whose watch is broken is failed. */
  adjust(given: SourceStatus): SourceStatus {
    const { error, warning = given.warning } = this.trigger ?? {};
    const status = { ...given, warning, isDown: !this.isRunning || undefined };
    if (this.isStopped) {
      const state = status.hasValue ? 'ok' : 'idle';
      return { ...status, state, reason: status.hasValue ? undefined : 'Stopped' };
    }
    return error && status.state === 'ok' ? { ...status, state: 'failed', reason: error } : status;
  }

  close(): void {
    this.trigger?.close();
    this.trigger = undefined;
    this.watched = undefined;
  }

  private endRun(): Promise<void> | void {
    const producer = this.source.producer();
    return this.source.mode() === 'rereading' ? producer?.hold?.(true) : producer?.restart();
  }
}
