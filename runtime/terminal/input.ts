import { closeSync, readSync } from 'node:fs';
import type { ConnectOpts, SocketConstructorOpts } from 'node:net';
import { isatty, ReadStream } from 'node:tty';
import type { InputEvent } from '../screen/events.ts';
import { InputDecoder } from './decoder.ts';
import { attempt, openDevice, pause } from './device.ts';
import { coalesceMotion } from './motion.ts';
import { ATTRIBUTES_REPLY } from './sequences.ts';

/** In milliseconds: for how long after one mouse report others may be on their way. */
const MOUSE_SETTLES = 1000;
const LONGEST_REPLY = 500;

/** The keyboard and mouse, with the terminal in raw mode until `close`. */
export interface Input {
  /** Reports may be on their way that turning the mouse off will not stop. */
  readonly isMouseActive: boolean;
  /** Sets raw mode again, after a shell has had the terminal without our knowing. */
  reclaim(): void;
  /** Drops what is unread; with `awaitsReply`, all up to the terminal's device attributes. */
  discard(awaitsReply: boolean): void;
  close(): void;
}

/** Undefined if there is no terminal to read. Standard input is left alone unless it is one. */
export function openInput(
  emit: (event: InputEvent) => void,
  onGone: () => void,
): Input | undefined {
  const own = openDevice(0);
  if (own === undefined && !isatty(0)) return undefined;
  const chunk = Buffer.alloc(16_384);
  const decoder = new InputDecoder();
  const motion = coalesceMotion((event) => {
    if (!stream.destroyed) emit(event);
  });
  let timer: NodeJS.Timeout | undefined;
  let mouseActiveUntil = 0;

  function deliver(events: readonly InputEvent[]): void {
    clearTimeout(timer);
    const { patience } = decoder;
    if (patience !== undefined) timer = setTimeout(giveUp, patience);
    for (const event of events) {
      if (event.type === 'mouse' || event.type === 'wheel') {
        const isHeld = event.type === 'mouse' && ['press', 'drag'].includes(event.action);
        mouseActiveUntil = isHeld ? Infinity : performance.now() + MOUSE_SETTLES;
      }
    }
    if (events.length > 0) motion.pass(events);
  }

  /** Timers run before reads, so after a long frame the rest of a sequence may be waiting. */
  function giveUp(): void {
    const length = readNow();
    deliver(length ? decoder.feed(chunk.subarray(0, length)) : decoder.flush());
  }

  function readNow(): number | undefined {
    return own === undefined ? undefined : attempt(() => readSync(own, chunk));
  }

  // With `onread` the stream holds nothing back, so our own reads cannot overtake it.
  const options: SocketConstructorOpts & ConnectOpts = {
    onread: {
      buffer: chunk,
      callback(length) {
        deliver(decoder.feed(chunk.subarray(0, length)));
        return true;
      },
    },
  };
  const stream = new ReadStream(own ?? 0, options).on('error', onGone).on('end', onGone);
  stream.setRawMode(true).resume();

  return {
    get isMouseActive() {
      return own !== undefined && performance.now() < mouseActiveUntil;
    },
    reclaim() {
      // Node skips a change to the mode that it last set.
      if (!stream.destroyed) stream.setRawMode(false).setRawMode(true);
    },
    discard(awaitsReply) {
      const deadline = performance.now() + LONGEST_REPLY;
      let isAwaited = awaitsReply;
      let tail = '';
      while (performance.now() < deadline) {
        const length = readNow();
        if (length === undefined || (length === 0 && !isAwaited)) return;
        if (length === 0) pause(1);
        tail = tail.slice(-256) + chunk.toString('latin1', 0, length);
        isAwaited &&= !ATTRIBUTES_REPLY.test(tail);
      }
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
