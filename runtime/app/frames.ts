import type { Cancel, Clock } from '../sources/clock.ts';
import type { Terminal } from '../terminal/terminal.ts';

const FRAME_MS = 1000 / 60;

export interface Frames {
  /** Asks for a frame. However often it is called, one is drawn. */
  request(): void;
  /** The terminal has caught up: draws the frame that was skipped, if one was. */
  resume(): void;
  stop(): void;
}

/** Draws only on request, so an idle dashboard has no timer; and never faster than the terminal reads. */
export function scheduleFrames(terminal: Terminal, clock: Clock, draw: () => void): Frames {
  let cancel: Cancel | undefined;
  let drawnAt = -Infinity;
  let isSkipped = false;
  let isStopped = false;

  function frame(): void {
    isSkipped = terminal.busy;
    if (!isSkipped) {
      drawnAt = clock.elapsed();
      // Still marked as pending, because what drawing invalidates it also draws.
      draw();
    }
    cancel = undefined;
  }

  function request(): void {
    if (!cancel && !isStopped) cancel = clock.after(drawnAt + FRAME_MS - clock.elapsed(), frame);
  }

  return {
    request,
    resume() {
      if (isSkipped) request();
    },
    stop() {
      isStopped = true;
      cancel?.();
    },
  };
}
