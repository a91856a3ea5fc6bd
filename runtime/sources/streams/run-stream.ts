import type { Piece, Streamer } from '../kind.ts';
import type { Cancel, Clock } from '../scheduling/clock.ts';
import type { Intake } from './ingest.ts';

/** An open stream that has said nothing for this long counts as well, and empty. */
const SILENCE_MS = 500;

/** For one sample of a stream, as for a snapshot: when to take what has come for all there is. */
const SAMPLE_PAUSE_MS = 500;
const SAMPLE_LONGEST_MS = 3000;
const SAMPLE_SILENCE_MS = 5000;

export interface StreamRun {
  readonly streamer: Streamer;
  readonly intake: Intake;
  readonly clock: Clock;
  readonly signal: AbortSignal;
  /** Ends it as soon as it has given a fair sample. */
  readonly isSampling: boolean;
  onOpen(): void;
}

/** Runs a stream once, into its intake. Whatever way it ends, all that it gave has been published. */
export async function runStream({
  streamer,
  intake,
  clock,
  signal,
  isSampling,
  onOpen,
}: StreamRun): Promise<void> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signal.reason);
  let hasEnough = false;
  let hasSpoken = false;
  let cancelSilence: Cancel | undefined;
  let cancelLongest: Cancel | undefined;
  const enough = (): void => {
    hasEnough = true;
    controller.abort();
  };

  function emit(piece: Piece): Promise<void> | undefined {
    if (controller.signal.aborted) return undefined;
    if ('opened' in piece) {
      onOpen();
      if (!hasSpoken) {
        cancelSilence ??= isSampling
          ? clock.after(SAMPLE_SILENCE_MS, enough)
          : clock.after(SILENCE_MS, () => intake.announce());
      }
    } else if ('caughtUp' in piece) {
      if (isSampling) enough();
    } else {
      cancelSilence?.();
      if (isSampling) {
        cancelSilence = clock.after(SAMPLE_PAUSE_MS, enough);
        cancelLongest ??= clock.after(SAMPLE_LONGEST_MS, enough);
      }
      hasSpoken = true;
    }
    return intake.take(piece);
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
    cancelLongest?.();
    if (!signal.aborted) await intake.flush();
  }
}
