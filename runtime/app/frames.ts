import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import type { Terminal } from '../terminal/terminal.ts';

const FRAME_MS = 1000 / 60;
/** After a pause, so many frames may follow the first at once: the answer to a key, or the first data. */
const BURST = 2;

export interface Frames {
  /** How many have been drawn, and how long the last took, in milliseconds. */
  readonly figures: { readonly count: number; readonly took: number };
  /** Asks for a frame. However often it is called, one is drawn. */
  request(): void;
  /** The terminal has caught up: draws the frame that was skipped, if one was. */
  resume(): void;
  /** Leaves frames out for so long, unless `isReady` holds sooner. Only before the first. */
  wait(milliseconds: number, isReady: () => boolean): void;
  /** Draws now the frame that has been asked for, if one has. */
  flush(): void;
  stop(): void;
}

/** Draws only on request, so an idle dashboard has no timer; and never faster than the terminal reads. */
export function scheduleFrames(terminal: Terminal, clock: Clock, draw: () => void): Frames {
  let cancel: Cancel | undefined;
  let dueAt = -Infinity;
  let isSkipped = false;
  let isStopped = false;
  let waiting: { readonly cancel: Cancel; isReady(): boolean } | undefined;
  const figures = { count: 0, took: 0 };

  function stopWaiting(): void {
    waiting?.cancel();
    waiting = undefined;
  }

  function frame(): void {
    if (waiting?.isReady()) stopWaiting();
    isSkipped = terminal.busy;
    if (!isSkipped && !waiting) {
      const drawnAt = clock.elapsed();
      dueAt = Math.max(dueAt, drawnAt - BURST * FRAME_MS) + FRAME_MS;
      // Still marked as pending, because what drawing invalidates it also draws.
      draw();
      Object.assign(figures, { count: figures.count + 1, took: clock.elapsed() - drawnAt });
    }
    cancel = undefined;
  }

  function request(): void {
    if (!cancel && !isStopped) cancel = clock.after(dueAt - clock.elapsed(), frame);
  }

  return {
    figures,
    request,
    resume() {
      if (isSkipped) request();
    },
    wait(milliseconds, isReady) {
      const giveUp = (): void => {
        stopWaiting();
        request();
      };
      waiting = { isReady, cancel: clock.after(milliseconds, giveUp) };
    },
    flush() {
      if (!(cancel || waiting) || isStopped) return;
      stopWaiting();
      cancel?.();
      frame();
    },
    stop() {
      isStopped = true;
      stopWaiting();
      cancel?.();
    },
  };
}
