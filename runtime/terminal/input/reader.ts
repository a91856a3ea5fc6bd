import { closeSync, readSync } from 'node:fs';
import type { ConnectOpts, SocketConstructorOpts } from 'node:net';
import { isatty, ReadStream } from 'node:tty';
import type { InputEvent } from '../../screen/events.ts';
import { attempt, openDevice, pause } from '../device.ts';
import { type Heard, InputDecoder, PATIENCE } from './decoder.ts';
import { coalesceMotion } from './motion.ts';

/** In milliseconds: for how long after one mouse report others may be on their way. */
const MOUSE_SETTLES = 1000;
const LONGEST_DISCARD = 500;

/** The keyboard and mouse, with the terminal in raw mode until `close`. */
export interface Reader {
  /** Reports may be on their way that turning the mouse off will not stop. */
  readonly isMouseActive: boolean;
  /** Sets raw mode again, after a shell has had the terminal without our knowing. */
  reclaim(): void;
  /** Reads without the event loop, and not a byte further than the condition holds. Emits nothing. */
  readWhile(condition: () => boolean): void;
  /** Drops what is unread. */
  discard(): void;
  close(): void;
}

export interface Listener {
  /** Takes the replies, and gives what to emit for each thing heard. */
  sort(heard: Heard): InputEvent | undefined;
  /** An Esc is then more likely the start of a reply that a slow link has split. */
  expectsReply(): boolean;
  emit(event: InputEvent): void;
  onGone(): void;
}

/** Undefined if there is no terminal to read. Standard input is left alone unless it is one. */
export function openReader({ sort, expectsReply, emit, onGone }: Listener): Reader | undefined {
  const own = openDevice(0);
  if (own === undefined && !isatty(0)) return undefined;
  const chunk = Buffer.alloc(16_384);
  const decoder = new InputDecoder();
  const motion = coalesceMotion(emit);
  let timer: NodeJS.Timeout | undefined;
  let mouseActiveUntil = 0;

  function deliver(batch: readonly Heard[]): void {
    for (const event of batch) {
      if (event.type === 'mouse' || event.type === 'wheel') {
        const isHeld = event.type === 'mouse' && ['press', 'drag'].includes(event.action);
        mouseActiveUntil = isHeld ? Infinity : performance.now() + MOUSE_SETTLES;
      }
    }
    // All the replies first: a key may quit, and we would then wait for one that we already hold.
    const events = batch.flatMap((heard) => sort(heard) ?? []);
    clearTimeout(timer);
    const { patience } = decoder;
    if (patience !== undefined && !stream.destroyed) {
      timer = setTimeout(giveUp, Math.max(patience, expectsReply() ? PATIENCE.sequence : 0));
    }
    motion.pass(events);
  }

  /** Timers run before reads, so after a long frame the rest of a sequence may be waiting. */
  function giveUp(): void {
    const length = readNow();
    deliver(length ? decoder.feed(chunk.subarray(0, length)) : decoder.flush());
  }

  function readNow(most = chunk.length): number | undefined {
    if (own === undefined) return undefined;
    // A read that would wait fails, so one that gives nothing means a hang-up.
    const length = attempt(() => readSync(own, chunk, 0, most, null) || -1);
    return length === -1 ? undefined : length;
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
    readWhile(condition) {
      while (condition()) {
        const length = readNow(1);
        if (length === undefined) return;
        if (length === 0) pause(1);
        else for (const heard of decoder.feed(chunk.subarray(0, length))) sort(heard);
      }
    },
    discard() {
      const deadline = performance.now() + LONGEST_DISCARD;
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
