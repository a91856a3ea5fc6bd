/** Runs a command once, to see what kind of output it has. */
import { decodeUnmarked } from '../../formats/decode.ts';
import { type Command, type Exit, runProcess } from '../../sources/processes/run-process.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';

/** A command that still runs this long after its first output is taken for a stream. */
const STREAM_MS = 2000;
/** As long as a source waits by default. One that says nothing in that time is a stream too. */
const SILENCE_MS = 30_000;
/** More than a sample may hold can only come from a stream. */
const MOST_BYTES = 64 * 1024 * 1024;
/** Of a stream, so much tells its kind. */
const TELLING_BYTES = 64 * 1024;

export interface Trial {
  readonly output: string;
  /** Undefined for a stream. */
  readonly exit?: Exit;
}

/** Throws a DataError if it cannot be started. `signal` ends it early, as if it were a stream. */
export async function tryCommand(
  command: Command,
  clock: Clock,
  signal: AbortSignal,
): Promise<Trial> {
  const enough = new AbortController();
  const end = (): void => enough.abort();
  const chunks: Buffer[] = [];
  let bytes = 0;
  let cancel: Cancel = clock.after(SILENCE_MS, end);
  signal.addEventListener('abort', end);

  function onOutput(chunk: Buffer): undefined {
    if (bytes === 0) {
      cancel();
      cancel = clock.after(STREAM_MS, end);
    }
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MOST_BYTES) end();
  }

  try {
    const exit = await runProcess(command, enough.signal, { onOutput });
    return { output: decodeUnmarked(Buffer.concat(chunks)), exit };
  } catch (error) {
    if (!enough.signal.aborted) throw error;
    const start = Buffer.concat(chunks, Math.min(bytes, TELLING_BYTES));
    // Its last line may be cut short.
    return { output: decodeUnmarked(start.subarray(0, start.lastIndexOf('\n') + 1)) };
  } finally {
    cancel();
    signal.removeEventListener('abort', end);
  }
}
