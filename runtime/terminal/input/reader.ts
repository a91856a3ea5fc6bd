import { closeSync, readSync } from 'node:fs';
import type { ConnectOpts, SocketConstructorOpts } from 'node:net';
import { isatty, ReadStream } from 'node:tty';
import type { InputEvent } from '../../screen/events.ts';
import { openDevice, sleepSync, tryTransfer } from '../device.ts';
import { coalesceMotion } from './coalesce-motion.ts';
import { type DecodedInput, FLUSH_TIMEOUT_MS, InputDecoder } from './decoder.ts';

/** How long after one mouse report more may be in transit. */
const MOUSE_ACTIVE_MS = 1000;
const MAX_DISCARD_MS = 500;

/** Reads the keyboard and mouse, keeping the terminal in raw mode until `close`. */
export interface Reader {
  /**
   * Whether mouse reports may be in transit, which would arrive even after the mouse is turned off.
   */
  readonly isMouseActive: boolean;
  /** Sets raw mode again, as a shell may have changed it while the process was stopped. */
  restoreRawMode(): void;
  /** Reads synchronously, a byte at a time, while the condition holds. Emits no events. */
  readWhile(condition: () => boolean): void;
  /** Discards unread input. */
  discard(): void;
  close(): void;
}

export interface ReaderCallbacks {
  /** Consumes replies, and returns the event to emit, if any, for each decoded item. */
  route(input: DecodedInput): InputEvent | undefined;
  /**
   * While a reply is expected, a lone Esc is probably the start of one that a slow link has split.
   */
  expectsReply(): boolean;
  emit(event: InputEvent): void;
  onHangUp(): void;
}

/**
 * Returns undefined if there is no terminal to read. Standard input is used only if it is a tty.
 */
export function openReader({
  route,
  expectsReply,
  emit,
  onHangUp,
}: ReaderCallbacks): Reader | undefined {
  const own = openDevice(0);
  if (own === undefined && !isatty(0)) return undefined;
  const chunk = Buffer.alloc(16_384);
  const decoder = new InputDecoder();
  const motion = coalesceMotion(emit);
  let timer: NodeJS.Timeout | undefined;
  let mouseActiveUntil = 0;

  function deliver(batch: readonly DecodedInput[]): void {
    for (const event of batch) {
      if (event.type === 'mouse' || event.type === 'wheel') {
        const isHeld = event.type === 'mouse' && ['press', 'drag'].includes(event.action);
        mouseActiveUntil = isHeld ? Infinity : performance.now() + MOUSE_ACTIVE_MS;
      }
    }
    // Route the whole batch before emitting: a key may quit, and exit would wait for a reply that
    // is already here.
    const events = batch.flatMap((input) => route(input) ?? []);
    clearTimeout(timer);
    const { flushTimeoutMs } = decoder;
    if (flushTimeoutMs !== undefined && !stream.destroyed) {
      timer = setTimeout(
        onFlushTimeout,
        Math.max(flushTimeoutMs, expectsReply() ? FLUSH_TIMEOUT_MS.sequence : 0),
      );
    }
    motion.push(events);
  }

  /** Timers run before reads, so after a long frame the rest of a sequence may be waiting. */
  function onFlushTimeout(): void {
    const length = readNow();
    deliver(length ? decoder.write(chunk.subarray(0, length)) : decoder.flush());
  }

  function readNow(maxBytes = chunk.length): number | undefined {
    if (own === undefined) return undefined;
    // A read that would block throws, so a read of zero bytes means a hang-up.
    const length = tryTransfer(() => readSync(own, chunk, 0, maxBytes, null) || -1);
    return length === -1 ? undefined : length;
  }

  // With `onread` the stream buffers nothing, so synchronous reads cannot overtake it.
  const options: SocketConstructorOpts & ConnectOpts = {
    onread: {
      buffer: chunk,
      callback(length) {
        deliver(decoder.write(chunk.subarray(0, length)));
        return true;
      },
    },
  };
  const stream = new ReadStream(own ?? 0, options).on('error', onHangUp).on('end', onHangUp);
  stream.setRawMode(true).resume();

  return {
    get isMouseActive() {
      return own !== undefined && performance.now() < mouseActiveUntil;
    },
    restoreRawMode() {
      // Node skips a change to the mode that it last set.
      if (!stream.destroyed) stream.setRawMode(false).setRawMode(true);
    },
    readWhile(condition) {
      while (condition()) {
        const length = readNow(1);
        if (length === undefined) return;
        if (length === 0) sleepSync(1);
        else for (const input of decoder.write(chunk.subarray(0, length))) route(input);
      }
    },
    discard() {
      const deadline = performance.now() + MAX_DISCARD_MS;
      while (performance.now() < deadline && readNow());
    },
    close() {
      clearTimeout(timer);
      motion.stop();
      if (stream.destroyed) return;
      // While the stream is open Node sets its mode again at exit, which stops a background job.
      stream.setRawMode(false).destroy();
      try {
        if (own !== undefined) closeSync(own);
      } catch {
        // The stream usually reads a descriptor of its own, but may have taken and closed ours.
      }
    },
  };
}
