import type { Cancel, Clock } from '../scheduling/clock.ts';
import { type GlobWatch, listMatches, watchGlobs } from './glob.ts';

/** Matches are listed this often too, as a network mount reports no new file. */
export const RESCAN_MS = 5000;
/** A large tree is listed less often, so that listing takes at most this share of the time. */
const MAX_SCAN_SHARE = 0.01;
/** Files that appear together are listed together. */
const DEBOUNCE_MS = 20;

export interface ScanConfig {
  readonly glob: string;
  readonly clock: Clock;
  /** Whether to go on listing the matches after each `scan`, as they change. */
  readonly isContinuous: boolean;
  onMatches(paths: readonly string[]): void;
  onError(error: unknown): void;
}

/** Lists the files that a glob matches, again whenever one comes or goes. */
export class GlobScanner {
  private scanning = Promise.resolve();
  private watch?: GlobWatch;
  private cancelNext?: Cancel;
  private dueAt = Infinity;
  private isStopped = false;

  constructor(private readonly config: ScanConfig) {}

  scan(): void {
    this.cancelNext?.();
    this.dueAt = Infinity;
    this.scanning = this.scanning.then(() => this.list());
  }

  stop(): void {
    this.isStopped = true;
    this.cancelNext?.();
    this.watch?.close();
  }

  private scanWithin(milliseconds: number): void {
    const { clock } = this.config;
    const dueAt = clock.elapsed() + milliseconds;
    if (this.isStopped || dueAt >= this.dueAt) return;
    this.cancelNext?.();
    this.dueAt = dueAt;
    this.cancelNext = clock.after(milliseconds, () => this.scan());
  }

  private async list(): Promise<void> {
    const { glob, clock, isContinuous, onMatches, onError } = this.config;
    const startedAt = clock.elapsed();
    try {
      const paths = await listMatches(glob);
      if (!this.isStopped) onMatches(paths);
    } catch (error) {
      if (!this.isStopped) onError(error);
    }
    if (!isContinuous || this.isStopped) return;
    const isFirst = this.watch === undefined;
    // The first listing also loads a library, so its duration says little.
    const cost = isFirst ? 0 : clock.elapsed() - startedAt;
    this.scanWithin(Math.max(RESCAN_MS, cost / MAX_SCAN_SHARE));
    if (isFirst) this.startWatch();
  }

  private startWatch(): void {
    this.watch = watchGlobs([this.config.glob], {
      onEvent: (event) => {
        if (event !== 'changed') this.scanWithin(DEBOUNCE_MS);
      },
      // The periodic listing still finds the files that come and go.
      onError() {},
    });
    // A file may have appeared before the watch began.
    void this.watch.ready.then(() => this.scanWithin(0));
  }
}
