import type { Cancel, Clock } from '../scheduling/clock.ts';
import type { Piece, Streamer } from '../source-kind.ts';
import type { StreamIngester } from './ingest.ts';

/** An open stream that has been silent for this long is published as healthy and empty. */
const SILENCE_MS = 500;

/**
 * A single sample of a stream, as for a snapshot, ends at a pause in its output, at a time limit
 * after its first output, or after a silence from the start.
 */
const SAMPLE_PAUSE_MS = 500;
const MAX_SAMPLE_MS = 3000;
const SAMPLE_SILENCE_MS = 5000;

export interface StreamRun {
  readonly streamer: Streamer;
  readonly ingester: StreamIngester;
  readonly clock: Clock;
  readonly signal: AbortSignal;
  /** Whether to end the stream as soon as it has given enough for one sample. */
  readonly isSampling: boolean;
  onOpen(): void;
  /** Whether what an aborted stream still gives is wanted, such as a server's last lines. */
  takesLastOutput(): boolean;
}

/**
 * Runs a stream once, into its ingester. Unless it is aborted, all its output is published by the
 * end. Returns whether it was cut short because it had given enough for a sample.
 */
export async function runStream({
  streamer,
  ingester,
  clock,
  signal,
  isSampling,
  onOpen,
  takesLastOutput,
}: StreamRun): Promise<boolean> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signal.reason);
  let hasEnough = false;
  let hasOutput = false;
  let hasBacklog = false;
  let cancelSilence: Cancel | undefined;
  let cancelDeadline: Cancel | undefined;
  const endSample = (): void => {
    hasEnough = true;
    controller.abort();
  };

  function emit(piece: Piece): Promise<void> | undefined {
    if (controller.signal.aborted && !takesLastOutput()) return undefined;
    if ('opened' in piece) {
      onOpen();
      hasBacklog = piece.backlog !== undefined;
      if (!hasOutput) {
        cancelSilence ??= isSampling
          ? clock.after(SAMPLE_SILENCE_MS, endSample)
          : clock.after(SILENCE_MS, () => ingester.publish());
      }
    } else if ('caughtUp' in piece) {
      if (isSampling) endSample();
    } else {
      cancelSilence?.();
      if (isSampling && hasBacklog) {
        // A file's sample is all of its backlog, however long that takes to read.
        if (!ingester.isCatchingUp) endSample();
      } else if (isSampling) {
        cancelSilence = clock.after(SAMPLE_PAUSE_MS, endSample);
        cancelDeadline ??= clock.after(MAX_SAMPLE_MS, endSample);
      }
      hasOutput = true;
    }
    return ingester.push(piece);
  }

  signal.addEventListener('abort', abort);
  try {
    signal.throwIfAborted();
    await streamer.stream(controller.signal, emit);
  } catch (error) {
    if (!hasEnough) throw error;
  } finally {
    signal.removeEventListener('abort', abort);
    cancelSilence?.();
    cancelDeadline?.();
    if (!signal.aborted || takesLastOutput()) await ingester.flush(hasEnough);
  }
  return hasEnough;
}
