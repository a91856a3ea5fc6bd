import type { Masker } from '../formats/mask.ts';
import type { RegisteredKind } from '../sources/registry.ts';
import type { Clock } from '../sources/scheduling/clock.ts';
import type { WatchFile } from '../sources/scheduling/file-watches.ts';
import type { Logger } from './logger.ts';
import type { Store } from './store.ts';

/** What all the sources of one dashboard share. */
export interface SourceServices<Source = unknown> {
  readonly store: Store;
  readonly clock: Clock;
  readonly masker: Masker;
  readonly logger: Logger;
  /** Undefined if each source is read only once. */
  readonly watchFile: WatchFile | undefined;
  findKind(name: string): RegisteredKind;
  findSource(key: string): Source | undefined;
  maskedInputsAt(keys: readonly string[]): string[];
  /** The width of the widest panel that shows the source at this key. */
  widthOf(key: string): number;
  onSample(source: Source): void;
}

/** Whether the value at a store key changes by itself, and not through anything that the user does. */
export function isAmbientKey(key: string): boolean {
  return /^(?:now$|status\b|screen$|\(theme\)$|#.*\/item(?:-index)?$)/.test(key);
}
