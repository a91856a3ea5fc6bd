import type { Read } from '../expressions/binding.ts';
import type { Clock } from '../sources/scheduling/clock.ts';
import type { Demand } from './demand.ts';
import type { Aliases, ScopedStore } from './scoped-store.ts';
import type { SourceSpec } from './source-request.ts';
import type { Store } from './store.ts';

/** All that a view sees of the data side. */
export interface DataModel {
  readonly store: Store;
  readonly clock: Clock;
  scopedStore(aliases: Aliases): ScopedStore;
  /** Runs a source that is written inside a node. One that is already at this key takes the new spec. */
  addSource(key: string, spec: SourceSpec): void;
  /** The reads, by store key, that decide what the source at this key holds, as against how often it is read. */
  inputsOf(key: string): Read[];
  /** Takes a key out of the store, and stops the source at it if there is one. */
  remove(key: string): void;
  /** Pauses the sources that the view does not need, and resumes the rest. */
  setDemand(demand: Demand): void;
}
