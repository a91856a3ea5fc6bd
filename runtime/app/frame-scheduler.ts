import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import type { Terminal } from '../terminal/terminal.ts';

const FRAME_MS = 1000 / 60;
/** After an idle time, this many frames may skip the rate limit: for a key, or the first data. */
const BURST = 2;

export interface FrameScheduler {
  /** How many frames have been drawn, and how long the last took, in milliseconds. */
  readonly figures: { readonly count: number; readonly took: number };
  /** Requests a frame. However often it is called, one is drawn. */
  request(): void;
  /** For when the terminal has caught up: draws the frame that was skipped, if one was. */
  resume(): void;
  /** Holds back the first frame for so long, unless `isReady` is true sooner. */
  wait(milliseconds: number, isReady: () => boolean): void;
  /** Draws now the frame that has been requested, if there is one. */
  flush(): void;
  stop(): void;
}

/** Draws only on request, so an idle dashboard has no timer; and never faster than the terminal reads. */
export function scheduleFrames(terminal: Terminal, clock: Clock, draw: () => void): FrameScheduler {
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
      // `cancel` is still set, so what the frame's update step invalidates requests no further frame.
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
