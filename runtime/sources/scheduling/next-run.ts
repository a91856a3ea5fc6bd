/** Works out when a source is next read, from how its last run went. */
import { clamp } from '../../screen/rect.ts';
import type { CommonOptions } from '../parsing/common-options.ts';
import { dependsOnTime } from '../parsing/parse-sample.ts';
import { MAX_RETRY_AFTER_MS, type Reader } from '../source-kind.ts';
import { MIN_INTERVAL_MS, retryDelay } from './backoff.ts';

/** The default delay before a stream restarts. */
export const RESTART_MS = 1000;
const MIN_RESTART_MS = 100;
/** A stream that ran for this long has its back-off reset. */
const STABLE_STREAM_MS = 10_000;

export interface SchedulePolicy {
  readonly common: CommonOptions;
  /** Whether a stream that ends is restarted even if `every` is `manual` or `once`. */
  readonly asksForRestarts?: boolean;
  /** Whether a failed reading is tried again at the usual interval, with no back-off. */
  readonly keepsInterval?: boolean;
}

export interface FinishedRun {
  /** Undefined if the source could not be opened. */
  readonly reader: Reader | undefined;
  readonly every: CommonOptions['every'];
  /** The milliseconds since the run started. */
  readonly elapsed: number;
  readonly hasFailed: boolean;
  /** The least wait that the failure asks for: infinite if there is to be no retry. */
  readonly minDelay: number;
}

/** Returns how many runs in a row have failed, or were streams and ended early, given the count before. */
export function countBackoff(before: number, { reader, elapsed, hasFailed }: FinishedRun): number {
  const isStream = reader !== undefined && 'stream' in reader;
  if (isStream && elapsed >= STABLE_STREAM_MS) return 1;
  return hasFailed || isStream ? before + 1 : 0;
}

/** The milliseconds until the next run, or undefined if none is to be scheduled. */
export function nextRunDelay(
  { common, asksForRestarts, keepsInterval }: SchedulePolicy,
  run: FinishedRun,
  backoffCount: number,
): number | undefined {
  const { reader, elapsed, hasFailed, minDelay } = run;
  const every = asksForRestarts && typeof run.every === 'string' ? RESTART_MS : run.every;
  if (every === undefined || every === 'manual' || minDelay === Infinity) return undefined;
  const isStream = reader !== undefined && 'stream' in reader;
  const isWatched = !isStream && reader?.isWatched && common.every === undefined;
  const isDone = every === 'once' || (isWatched && !dependsOnTime(common));
  if ((isStream && reader.isFinal) || (isDone && !hasFailed)) return undefined;
  const restartAfterMs = isStream ? reader.restartAfter : undefined;
  const requestedDelay =
    restartAfterMs === undefined ? 0 : clamp(restartAfterMs, MIN_RESTART_MS, MAX_RETRY_AFTER_MS);
  // A stream that ends cleanly and names its own restart delay gets no back-off.
  if (requestedDelay > 0 && !hasFailed) return requestedDelay;
  const scheduledDelay =
    (backoffCount > 0 && !keepsInterval) || every === 'once'
      ? retryDelay(every, backoffCount)
      : Math.max(every, MIN_INTERVAL_MS) - elapsed;
  return Math.max(scheduledDelay, requestedDelay, minDelay);
}
