/** What runs a source for one request: a poller, or several behind one value. */
import type { MaskedValue } from '../parsing/masked-value.ts';
import type { Cancel } from './clock.ts';

export interface RecordListener {
  /** A batch of records: a list, parsed in full and redacted, in both forms. */
  onRecords(records: MaskedValue): void;
  /** The records from before the subscription have been given. It may be called again after later ones. */
  onSeeded(): void;
  /** The paths of the only fields that it reads of the next batch, if it knows. Others may then be left empty. */
  pathsRead?(): readonly string[] | undefined;
}

export interface RecordStream {
  /** Whether each record is a new reading of a row in the source's value, as with `for-each`. */
  readonly updatesRows?: boolean;
  /**
   * Gives the records that are held, and then each new one exactly once, however few are kept. A
   * record comes before the result that first includes it is reported.
   */
  subscribe(listener: RecordListener): Cancel;
  /**
   * Says whether anything reads the value, and not just the records. While nothing does, the value may
   * have only the newest of those that are held.
   */
  setValueRead?(isRead: boolean): void;
}

export interface Producer {
  /** Whether a sample is being taken. */
  readonly isReading: boolean;
  /** Present if the source's value is the latest of a series of records. */
  readonly records?: RecordStream;
  /** Reads now, or as soon as the current run has ended. Does nothing while a stream is running. */
  refresh(): void;
  /**
   * Like `refresh`, but first ends the run under way, and resolves when that is over. A stream's
   * records stay.
   */
  restart(): Promise<void> | void;
  /** While it is held, a running stream is not read, and loses nothing. */
  hold?(isHeld: boolean): void;
  /** No run starts while the source is paused. A run that came due meanwhile starts on resuming. */
  setPaused(isPaused: boolean): void;
  /** Stops all runs and reports. Resolves when the last run is over. */
  stop(): Promise<void>;
}
