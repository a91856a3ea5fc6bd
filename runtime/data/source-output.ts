import type { MaskedValue } from '../sources/parsing/masked-value.ts';
import type { Metrics } from '../sources/scheduling/metrics.ts';
import type { PollResult } from '../sources/scheduling/poller.ts';
import type { Logger } from './logger.ts';
import type { SourceSnapshot } from './source-snapshot.ts';
import { LOADING, type SourceStatus, StatusEntry, statusKey } from './status.ts';
import type { Store } from './store.ts';

/** What a source's status depends on, apart from its own results. */
export interface StatusInputs {
  isOutdated(): boolean;
  /** Adds what is known of the source besides its results, such as that it has been stopped. */
  adjust(status: SourceStatus): SourceStatus;
  /** The status of a source that this one derives from, if any matches. */
  findOrigin(
    matches: (status: SourceStatus) => boolean,
  ): (SourceStatus & { readonly name: string }) | undefined;
  log(level: Parameters<Logger>[0], message: string, fields?: Parameters<Logger>[3]): void;
  now(): number;
  onSample(): void;
}

/** Turns a source's results into its value and status in the store. */
export class SourceOutput {
  status: SourceStatus = LOADING;
  /** Why the source last failed, however long ago. */
  lastError?: string;
  /** The value is from an earlier request. It may show while loading, but not after a failure. */
  isFromOldRequest = false;
  private ownProgress?: number;

  constructor(
    private readonly key: string,
    private readonly store: Store,
    private readonly metrics: Metrics,
    private readonly inputs: StatusInputs,
  ) {
    this.setStatus(this.status);
  }

  receive(result: PollResult): void {
    const { store, key, inputs } = this;
    const { duration = this.status.duration, isPartial, code } = result;
    const ms = result.duration && Math.round(result.duration);
    this.ownProgress = 'error' in result ? undefined : result.progress;
    if ('error' in result) {
      const hasValue = this.status.hasValue && !this.isFromOldRequest;
      const at = hasValue ? this.status.at : undefined;
      const kept = hasValue
        ? { value: store.get(key), unmasked: store.getUnmasked(key) }
        : { value: null };
      this.lastError = result.error;
      inputs.log('error', result.error, { ms });
      this.publish({ state: 'failed', hasValue, reason: result.error, at, duration, code }, kept);
      return;
    }
    if (this.status.state === 'failed') inputs.log('info', 'recovered');
    inputs.log(ms === undefined ? 'trace' : 'debug', 'sample', { ms });
    const warning = result.warning ?? inputs.findOrigin((each) => Boolean(each.warning))?.warning;
    // A value that is derived from a stale source is stale too.
    const failed = inputs.findOrigin(({ state }) => state === 'failed');
    const own = failed
      ? ({ state: 'failed', reason: `${failed.name}: ${failed.reason}`, at: failed.at } as const)
      : ({ state: isPartial ? 'loading' : 'ok', at: inputs.now() } as const);
    const status = { ...own, hasValue: true, duration, code, warning, unit: result.unit };
    this.isFromOldRequest = false;
    // The end of a stream reports its last value again, which is not another sample.
    if (result.isUnchanged && this.status.hasValue) {
      const hasNewCode = code !== this.status.code;
      this.setStatus(status);
      if (hasNewCode) inputs.onSample();
    } else this.publish(status, result);
  }

  markLoading(): void {
    const status = { ...this.status, state: 'loading', reason: undefined } as const;
    if (status.hasValue) this.setStatus(status);
    else this.publish(status, { value: null });
  }

  /** To be called when the status of a source that this one reads has changed. */
  updateOutdated(): void {
    const { status } = this;
    if (this.isOutdated(status) !== status.isOutdated || this.progress(status) !== status.progress)
      this.setStatus(status);
  }

  /** To be called when `adjust` may give another result. The change is recorded, as a sample is. */
  updateStatus(): void {
    this.store.batch(() => {
      this.setStatus(this.status);
      this.inputs.onSample();
    });
  }

  setStatus(status: SourceStatus): void {
    this.status = {
      ...this.inputs.adjust(status),
      isOutdated: this.isOutdated(status),
      progress: this.progress(status),
    };
    this.store.set(statusKey(this.key), new StatusEntry(this.status, this.metrics));
  }

  publish(status: SourceStatus, { value, unmasked }: MaskedValue): void {
    const { store, key } = this;
    const previous = this.status.hasValue && status.hasValue ? store.get(key) : undefined;
    store.batch(() => {
      store.setPrevious(key, () => previous);
      this.setStatus(status);
      store.set(key, value, unmasked);
      this.inputs.onSample();
    });
  }

  /** Puts a past snapshot in the store, in place of a result. */
  playBack(snapshot: SourceSnapshot | undefined): void {
    const { store, key } = this;
    const { status = LOADING, value = null, previous, figures } = snapshot ?? {};
    const metrics = figures ? { values: () => figures } : this.metrics;
    this.status = status;
    store.batch(() => {
      store.set(statusKey(key), new StatusEntry(status, metrics));
      store.setPrevious(key, () => previous);
      store.set(key, value);
    });
  }

  private progress({ hasValue }: SourceStatus): number | undefined {
    if (!hasValue) return undefined;
    return (
      this.ownProgress ?? this.inputs.findOrigin(({ progress }) => progress !== undefined)?.progress
    );
  }

  private isOutdated({ hasValue }: SourceStatus): true | undefined {
    return (hasValue && this.inputs.isOutdated()) || undefined;
  }
}
