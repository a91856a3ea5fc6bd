import type { InputEvent, MouseEvent } from '../../screen/events.ts';

/** About one frame. The pointer can cross many more cells than frames are drawn. */
const INTERVAL_MS = 16;

export interface MotionCoalescer {
  push(events: readonly InputEvent[]): void;
  stop(): void;
}

/** Emits events in order, but of consecutive moves or drags only the latest, once a frame. */
export function coalesceMotion(emit: (event: InputEvent) => void): MotionCoalescer {
  let pending: MouseEvent | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;

  function flush(): void {
    const event = pending;
    pending = undefined;
    if (event && !isStopped) emit(event);
  }

  function tick(): void {
    timer = pending && !isStopped ? setTimeout(tick, INTERVAL_MS) : undefined;
    flush();
  }

  return {
    push(events) {
      for (const event of events) {
        const isMotion = event.type === 'mouse' && ['move', 'drag'].includes(event.action);
        if (!isMotion || event.action !== pending?.action) flush();
        if (isMotion) pending = event;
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
