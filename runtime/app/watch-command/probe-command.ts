/** Runs a command once, to see what kind of output it has. */
import { decodeUnknownEncoding } from '../../formats/decode.ts';
import { type Command, type Exit, runProcess } from '../../sources/processes/run-process.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';

/** A command that still runs this long after its first output is taken for a stream. */
const STREAM_THRESHOLD_MS = 2000;
/**
 * The same as a source's default timeout. A command that is silent this long also counts as a
 * stream.
 */
const FIRST_OUTPUT_TIMEOUT_MS = 30_000;
/** The size limit of a sample. A command that prints more must be a stream. */
const MAX_SAMPLE_BYTES = 64 * 1024 * 1024;
/** How much of a stream's output is kept for detecting its format. */
const STREAM_PREFIX_BYTES = 64 * 1024;

export interface ProbeResult {
  readonly output: string;
  /** Undefined for a stream. */
  readonly exit?: Exit;
}

/**
 * Throws a DataError if the command cannot start. Aborting `signal` stops it early, and it then
 * counts as a stream.
 */
export async function probeCommand(
  command: Command,
  clock: Clock,
  signal: AbortSignal,
): Promise<ProbeResult> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const chunks: Buffer[] = [];
  let bytes = 0;
  let cancel: Cancel = clock.after(FIRST_OUTPUT_TIMEOUT_MS, abort);
  signal.addEventListener('abort', abort);

  function onOutput(chunk: Buffer): undefined {
    if (bytes === 0) {
      cancel();
      cancel = clock.after(STREAM_THRESHOLD_MS, abort);
    }
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_SAMPLE_BYTES) abort();
  }

  try {
    const exit = await runProcess(command, controller.signal, { onOutput });
    return { output: decodeUnknownEncoding(Buffer.concat(chunks)), exit };
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    const start = Buffer.concat(chunks, Math.min(bytes, STREAM_PREFIX_BYTES));
    // Drop the last line, which may be incomplete.
    return { output: decodeUnknownEncoding(start.subarray(0, start.lastIndexOf('\n') + 1)) };
  } finally {
    cancel();
    signal.removeEventListener('abort', abort);
  }
}
