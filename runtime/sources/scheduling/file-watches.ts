import type { Cancel, Clock } from './clock.ts';

export type WatchFile = (path: string, onChange: () => void) => Cancel;

/** How long to wait after a file changes, as most saves are a truncation and then a write. */
const DEBOUNCE_MS = 15;

/** The files that one source watches. */
export class FileWatches {
  private readonly watches: { readonly start: () => Cancel; cancel: Cancel }[] = [];
  private isDebouncing = false;
  /** While a stream is open, a refresh would do nothing, so a change need not start a timer for one. */
  isStreamOpen = false;

  constructor(
    private readonly clock: Clock,
    private readonly refresh: () => void,
  ) {}

  /** Without `onChange`, a change refreshes the source. */
  add(watch: WatchFile, path: string, onChange = (): void => this.refreshSoon()): void {
    const start = (): Cancel => watch(path, onChange);
    this.watches.push({ start, cancel: start() });
  }

  /** A missing file may appear with a new mount, which an older watch cannot see. */
  renew(): void {
    for (const watch of this.watches) {
      watch.cancel();
      watch.cancel = watch.start();
    }
  }

  stop(): void {
    for (const { cancel } of this.watches.splice(0)) cancel();
  }

  private refreshSoon(): void {
    if (this.isDebouncing || this.isStreamOpen) return;
    this.isDebouncing = true;
    this.clock.after(DEBOUNCE_MS, () => {
      this.isDebouncing = false;
      this.refresh();
    });
  }
}
