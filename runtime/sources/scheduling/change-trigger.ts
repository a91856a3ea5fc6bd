/** The `watch` option: reads a source again when files change. */
// `fs.promises` is loaded on first use, where an import of it would slow every start.
import fs from 'node:fs';
import { basename } from 'node:path';
import { type GlobWatch, isGlob, watchGlobs } from '../files/glob.ts';
import type { Cancel, Clock } from './clock.ts';

/** A burst of changes ends at a pause of `DEBOUNCE_MS`, or after `MAX_BURST_MS`. */
const DEBOUNCE_MS = 150;
const MAX_BURST_MS = 2000;
/** A removal has no time of its own. One reported this soon after a run counts as during it. */
const EVENT_DELAY_MS = 250;
/** After this many runs in a row during which files changed, the run is taken to be the writer. */
const MAX_RERUNS = 5;

export interface TriggerTarget {
  isReading(): boolean;
  refresh(): void;
  /** Called when `error` or `warning` has been set. */
  onProblem(): void;
}

export class ChangeTrigger {
  /** Resolves once no later change can be missed. */
  readonly ready: Promise<void>;
  error?: string;
  warning?: string;

  private readonly watch: GlobWatch;
  private cancelTimer?: Cancel;
  private burstStartedAt?: number;
  /** By the system's time, which is what a file's time can be compared with. */
  private runEndedAt = 0;
  private reruns = 0;
  private isClosed = false;

  constructor(
    globs: readonly string[],
    private readonly clock: Clock,
    private readonly target: TriggerTarget,
  ) {
    const withContents = globs.flatMap((glob) => (isGlob(glob) ? [glob] : [glob, `${glob}/**`]));
    this.watch = watchGlobs(withContents, {
      onEvent: (_, path) => void this.onChange(path),
      onError: ({ message }) => {
        if (this.isClosed || message === this.error) return;
        this.error = message;
        target.onProblem();
      },
    });
    this.ready = this.watch.ready;
  }

  noteRunEnded(): void {
    this.runEndedAt = Date.now();
    this.warning = undefined;
  }

  close(): void {
    this.isClosed = true;
    this.cancelTimer?.();
    this.watch.close();
  }

  private async onChange(path: string): Promise<void> {
    const changedAt = await fs.promises.stat(path).then(
      ({ ctimeMs }) => Math.floor(ctimeMs),
      () => Date.now() - EVENT_DELAY_MS,
    );
    if (this.isClosed) return;
    const isBetweenRuns = !this.target.isReading() && changedAt > this.runEndedAt;
    if (isBetweenRuns) this.reruns = 0;
    const now = this.clock.elapsed();
    this.burstStartedAt ??= now;
    this.endBurstAfter(Math.min(DEBOUNCE_MS, this.burstStartedAt + MAX_BURST_MS - now), path);
  }

  private endBurstAfter(delay: number, path: string): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(Math.max(0, delay), () => {
      // All the changes during one run are one burst.
      if (this.target.isReading()) return this.endBurstAfter(DEBOUNCE_MS, path);
      this.burstStartedAt = undefined;
      if (this.reruns++ < MAX_RERUNS) return this.target.refresh();
      this.warning = `not run again: each run changes a watched file (${basename(path)}). Narrow watch`;
      this.target.onProblem();
    });
  }
}
