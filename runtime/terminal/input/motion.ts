import type { InputEvent, MouseEvent } from '../../screen/events.ts';

/** In milliseconds: a frame's worth. The pointer can cross many more cells than frames are drawn. */
const INTERVAL = 16;

export interface Motion {
  pass(events: readonly InputEvent[]): void;
  stop(): void;
}

/** Passes events on in order, but of a run of moves or drags only the latest, once a frame. */
export function coalesceMotion(emit: (event: InputEvent) => void): Motion {
  let held: MouseEvent | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;

  function release(): void {
    const event = held;
    held = undefined;
    if (event && !isStopped) emit(event);
  }

  function tick(): void {
    timer = held && !isStopped ? setTimeout(tick, INTERVAL) : undefined;
    release();
  }

  return {
    pass(events) {
      for (const event of events) {
        const isMotion = event.type === 'mouse' && ['move', 'drag'].includes(event.action);
        if (!isMotion || event.action !== held?.action) release();
        if (isMotion) held = event;
        else if (!isStopped) emit(event);
      }
      if (!timer) tick();
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
    },
  };
}
